#include "distinguish.h"

#include "answer.h"
#include "quote.h"
#include "rules.h"

#include <stdlib.h>

bool candidates_add(job *task, candidates *list, const ltlearn_answer *answer) {
    const ltlearn_formula *formula = ltlearn_answer_formula(answer);
    if (!formula) {
        return answer_print(task, answer);
    }
    list->items = allocated(
        reallocarray((void *)list->items, list->count + 1, sizeof(const ltlearn_formula *)));
    list->items[list->count++] = formula;
    if (task->given->json) {
        return answer_print(task, answer);
    }
    const char *text = answer_text(task, formula, chosen_syntax(task->given));
    if (text) {
        job_start_remark(task);
        rules_print_text(task, task->err, text, fprintf(task->err, "%zu. ", list->count));
    } else {
        answer_print_formula(task, formula, NULL);
    }
    answer_print_status(task, answer);
    return text != NULL;
}

/* The candidates with this verdict, counted from 1. */
static void print_side(FILE *out, const bool *accepts, size_t count, bool verdict) {
    const char *separator = "";
    for (size_t i = 0; i < count; i++) {
        if (accepts[i] == verdict) {
            fprintf(out, "%s%zu", separator, i + 1);
            separator = ", ";
        }
    }
}

static void print_json(job *task, const char *trace, const bool *accepts, size_t count) {
    job_open_object(task, NULL, NULL);
    if (!trace) {
        fputs(", \"trace\": null}\n", task->out);
        return;
    }
    json_add_string(task->out, "trace", trace);
    fputs(", \"accepts\": [", task->out);
    for (size_t i = 0; i < count; i++) {
        fprintf(task->out, "%s%s", i ? ", " : "", accepts[i] ? "true" : "false");
    }
    fputs("]}\n", task->out);
}

static void print_trace(job *task, const char *trace, const bool *accepts, size_t count) {
    job_start_remark(task);
    fputs("this trace is accepted by ", task->err);
    print_side(task->err, accepts, count, true);
    fputs(" and rejected by ", task->err);
    print_side(task->err, accepts, count, false);
    fputs("; add it to the sample after + or -\n", task->err);
    job_start_line(task);
    fprintf(task->out, "%s\n", trace);
}

exit_status candidates_distinguish(job *task, const candidates *list) {
    bool *accepts = allocated(calloc(list->count, sizeof *accepts));
    const char *trace = NULL;
    exit_status status = STATUS_SUCCESS;
    ltlearn_result result =
        ltlearn_distinguish(task->problem, list->items, list->count, accepts, &trace);
    progress_clear(&task->progress);
    if (result != LTLEARN_OK) {
        status = job_fail(task, result);
    } else if (!trace && list->is_cut_short) {
        job_note(task, "nothing to distinguish: a limit came before a second meaning");
        status = STATUS_UNKNOWN;
    } else if (!trace) {
        job_note(task, list->count == 1 ? "nothing to distinguish: there is only one candidate"
                                        : "nothing to distinguish: the candidates are equivalent");
    }
    if (task->given->json) {
        print_json(task, trace, accepts, list->count);
    } else if (trace) {
        print_trace(task, trace, accepts, list->count);
    }
    fflush(task->out);
    free(accepts);
    return status;
}
