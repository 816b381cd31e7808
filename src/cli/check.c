/* The check command. */
#include "answer.h"
#include "commands.h"
#include "quote.h"
#include "rules.h"
#include "runner.h"

enum {
    USUAL_COLUMNS = 100
};

typedef struct {
    const ltlearn_formula *formula;
    const size_t *wrong;
    size_t wrong_count, traces;
    const char *breach;  /* or NULL */
    const char *drawing; /* or NULL */
} findings;

/* The trace to draw, or SIZE_MAX after saying why there is none. */
static size_t trace_to_draw(job *task, const findings *found) {
    const char *wanted = arguments_value(task->given, "line");
    if (!wanted && found->traces) {
        return found->wrong_count ? found->wrong[0] : 0;
    }
    size_t line = wanted ? positive_number(wanted) : 0;
    /* Several files, or one line of JSON, may have several traces at that line. */
    for (size_t i = 0; i < found->wrong_count; i++) {
        if (ltlearn_trace_line(task->problem, found->wrong[i]) == line) {
            return found->wrong[i];
        }
    }
    for (size_t number = 0; number < found->traces; number++) {
        if (ltlearn_trace_line(task->problem, number) == line) {
            return number;
        }
    }
    if (wanted) {
        fprintf(task->err, "%s:%zu: no trace starts at this line\n", task->path, line);
    } else {
        job_note(task, "there is no trace to draw");
    }
    return SIZE_MAX;
}

static ltlearn_result examine(job *task, findings *found) {
    ltlearn_problem *problem = task->problem;
    ltlearn_result result = job_load(task);
    task->progress.activity = "checking";
    if (result == LTLEARN_OK) {
        result = ltlearn_parse(problem, "--formula", arguments_value(task->given, "formula"),
                               &found->formula);
    }
    if (result == LTLEARN_OK) {
        result = ltlearn_check_traces(problem, found->formula, &found->wrong, &found->wrong_count);
    }
    if (result == LTLEARN_OK) {
        result = ltlearn_check_constraints(problem, found->formula, &found->breach);
    }
    progress_clear(&task->progress);
    found->traces =
        ltlearn_count(problem, LTLEARN_POSITIVES) + ltlearn_count(problem, LTLEARN_NEGATIVES);
    return result;
}

static bool misjudges_prefix(const job *task, const findings *found) {
    for (size_t i = 0; i < found->wrong_count; i++) {
        if (ltlearn_trace_is_prefix(task->problem, found->wrong[i])) {
            return true;
        }
    }
    return false;
}

static bool passes(const job *task, const findings *found) {
    return found->wrong_count <= ltlearn_count(task->problem, LTLEARN_MAX_ERRORS) &&
           !misjudges_prefix(task, found) && !found->breach;
}

static void print_findings(job *task, const findings *found) {
    const ltlearn_problem *problem = task->problem;
    size_t rejected = 0;
    for (size_t i = 0; i < found->wrong_count; i++) {
        rejected += ltlearn_trace_is_positive(problem, found->wrong[i]);
        misclassified_print(task->out, problem, found->wrong[i]);
    }
    job_start_line(task);
    fprintf(task->out,
            "misclassified: %zu of %zu traces (%zu of %zu positive, %zu of %zu negative)",
            found->wrong_count, found->traces, rejected, ltlearn_count(problem, LTLEARN_POSITIVES),
            found->wrong_count - rejected, ltlearn_count(problem, LTLEARN_NEGATIVES));
    size_t allowed = ltlearn_count(problem, LTLEARN_MAX_ERRORS);
    if (allowed && misjudges_prefix(task, found)) {
        fputs(", and no error is allowed on a prefix", task->out);
    } else if (allowed) {
        fprintf(task->out, ", %s the %zu allowed",
                found->wrong_count > allowed ? "more than" : "within", allowed);
    }
    fputc('\n', task->out);
    job_start_line(task);
    fprintf(task->out, "constraints: %s\n", found->breach ? found->breach : "met");
    if (found->drawing) {
        fprintf(task->out, "\n%s", found->drawing);
    }
}

/* False if the rules are wanted and cannot be had. */
static bool print_json(job *task, const findings *found, const char *text) {
    FILE *out = task->out;
    job_open_object(task, passes(task, found) ? "passed" : "failed", NULL);
    json_add_string(out, text ? "formula" : "error", text ? text : ltlearn_message(task->problem));
    bool is_complete = !rules_are_chosen(task->given) || rules_add_json(task, found->formula);
    fprintf(out, ", \"positives\": %zu, \"negatives\": %zu",
            ltlearn_count(task->problem, LTLEARN_POSITIVES),
            ltlearn_count(task->problem, LTLEARN_NEGATIVES));
    misclassified_add_json(task, found->wrong, found->wrong_count);
    fprintf(out, ", \"constraints_met\": %s", found->breach ? "false" : "true");
    json_add_string(out, "breach", found->breach);
    json_add_string(out, "explanation", found->drawing);
    fputs("}\n", out);
    return is_complete;
}

static exit_status check_task(job *task) {
    findings found = {0};
    ltlearn_result result = examine(task, &found);
    bool has_line = arguments_flag(task->given, "line");
    if (result == LTLEARN_OK && (has_line || arguments_flag(task->given, "explain"))) {
        size_t number = trace_to_draw(task, &found);
        if (number != SIZE_MAX) {
            size_t columns =
                task->given->json ? USUAL_COLUMNS : terminal_columns(stdout, USUAL_COLUMNS);
            result = ltlearn_explain(task->problem, found.formula, number, columns, &found.drawing);
            progress_clear(&task->progress);
        } else if (has_line) {
            return STATUS_ERROR;
        }
    }
    if (result != LTLEARN_OK) {
        return answer_fail(task, result, "");
    }
    const char *text = answer_text(task, found.formula, chosen_syntax(task->given));
    bool is_written = text != NULL;
    if (task->given->json) {
        is_written &= print_json(task, &found, text);
    } else {
        answer_print_formula(task, found.formula, text);
        print_findings(task, &found);
    }
    fflush(task->out);
    if (!is_written) {
        return job_fail(task, LTLEARN_BAD_INPUT);
    }
    return passes(task, &found) ? STATUS_SUCCESS : STATUS_UNSAT;
}

exit_status check_command(const arguments *given) {
    const char *line = arguments_value(given, "line");
    if (!arguments_value(given, "formula")) {
        complain("check needs --formula");
        return STATUS_ERROR;
    }
    if (line && !positive_number(line)) {
        complain("--line takes a line number, not '%s'", line);
        return STATUS_ERROR;
    }
    return run_tasks(given, check_task);
}
