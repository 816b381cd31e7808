#include "misclassified.h"

#include "quote.h"

void misclassified_print(FILE *out, const ltlearn_problem *problem, size_t number) {
    fprintf(out, "%s:%zu:", ltlearn_trace_origin(problem, number),
            ltlearn_trace_line(problem, number));
    size_t column = ltlearn_trace_column(problem, number);
    if (column) {
        fprintf(out, "%zu:", column);
    }
    fprintf(out, " %s\n",
            ltlearn_trace_is_positive(problem, number) ? "positive trace rejected"
                                                       : "negative trace accepted");
}

void misclassified_add_json(const job *task, const size_t *wrong, size_t count) {
    FILE *out = task->out;
    fprintf(out, ", \"errors\": %zu, \"misclassified\": [", count);
    for (size_t i = 0; i < count; i++) {
        fputs(i ? ", {" : "{", out);
        if (task->given->class_count) {
            fputs("\"file\": ", out);
            json_string(out, ltlearn_trace_origin(task->problem, wrong[i]));
            fputs(", ", out);
        }
        fprintf(out, "\"line\": %zu, ", ltlearn_trace_line(task->problem, wrong[i]));
        size_t column = ltlearn_trace_column(task->problem, wrong[i]);
        if (column) {
            fprintf(out, "\"column\": %zu, ", column);
        }
        fprintf(out, "\"positive\": %s}",
                ltlearn_trace_is_positive(task->problem, wrong[i]) ? "true" : "false");
    }
    fputc(']', out);
}
