/* The mine command. */
#include "answer.h"
#include "commands.h"
#include "quote.h"
#include "rules.h"
#include "runner.h"

#include <inttypes.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    job *task;
    void *notes; /* a search tree of those shown */
    uint64_t printed;
} mining_run;

static int compare_notes(const void *a, const void *b) {
    return strcmp(a, b);
}

/* A syntax that changes a name would otherwise say so for each formula with that name. */
static void note_once(void *data, const char *note) {
    mining_run *run = data;
    if (!tfind(note, &run->notes, compare_notes)) {
        allocated(tsearch(allocated(strdup(note)), &run->notes, compare_notes));
        job_note(run->task, note);
    }
}

static bool print_json(const job *task, const ltlearn_finding *finding, const char *text,
                       const char *prefix) {
    FILE *out = task->out;
    job_open_object(task, "holds", NULL);
    json_add_string(out, "formula", text);
    json_add_string(out, "prefix", prefix);
    bool is_complete =
        !rules_are_chosen(task->given) || rules_add_json(task, ltlearn_finding_formula(finding));
    fputs(", \"binding\": {", out);
    for (size_t i = 0; ltlearn_finding_hole(finding, i); i++) {
        fputs(i ? ", " : "", out);
        json_string(out, ltlearn_finding_hole(finding, i));
        fputs(": ", out);
        json_string(out, ltlearn_finding_value(finding, i));
    }
    fprintf(out, "}, \"support\": %" PRIu64 ", \"confidence\": %.15g, \"vacuous\": %s}\n",
            ltlearn_finding_support(finding), ltlearn_finding_confidence(finding),
            ltlearn_finding_is_vacuous(finding) ? "true" : "false");
    fflush(out);
    return is_complete;
}

/* False if the formula cannot be written: see ltlearn_message. */
static bool print_finding(job *task, const ltlearn_finding *finding) {
    const ltlearn_formula *formula = ltlearn_finding_formula(finding);
    const char *text = answer_text(task, formula, chosen_syntax(task->given));
    if (text && task->given->json) {
        const char *prefix = ltlearn_formula_text(formula, "prefix");
        return prefix && print_json(task, finding, text, prefix);
    }
    if (text) {
        answer_print_formula(task, formula, text);
        job_start_remark(task);
        /* Rounded down, so that only all traces are 100%. */
        double hundredths = (double)(uint64_t)(1e4 * ltlearn_finding_confidence(finding) + 1e-9);
        fprintf(task->err, "  support %" PRIu64 ", confidence %g%%%s\n",
                ltlearn_finding_support(finding), hundredths / 100,
                ltlearn_finding_is_vacuous(finding) ? ", vacuous" : "");
    }
    return text != NULL;
}

static exit_status conclude(const mining_run *run, ltlearn_result result) {
    job *task = run->task;
    if (result == LTLEARN_DONE) {
        if (!run->printed) {
            job_start_remark(task);
            fputs("nothing found\n", task->err);
        }
        return run->printed ? STATUS_SUCCESS : STATUS_UNSAT;
    }
    exit_status status = answer_fail(task, result, "");
    if (status == STATUS_UNKNOWN || run->printed) {
        job_note(task, "the list is incomplete");
    }
    return status;
}

static exit_status mine_task(job *task) {
    mining_run run = {.task = task};
    ltlearn_result result = job_load(task);
    ltlearn_on_note(task->problem, note_once, &run);
    task->progress.activity = "mining";
    while (result == LTLEARN_OK && !ferror(task->out)) {
        const ltlearn_finding *finding = NULL;
        result = ltlearn_mine(task->problem, &finding);
        progress_clear(&task->progress);
        if (result == LTLEARN_OK && !print_finding(task, finding)) {
            result = LTLEARN_BAD_INPUT;
        }
        run.printed += result == LTLEARN_OK;
    }
    ltlearn_on_note(task->problem, NULL, NULL);
    tdestroy(run.notes, free);
    /* run_tasks reports a broken output. */
    return result == LTLEARN_OK ? STATUS_ERROR : conclude(&run, result);
}

exit_status mine_command(const arguments *given) {
    bool has_sketch = arguments_flag(given, "sketch");
    if (has_sketch == arguments_flag(given, "pattern")) {
        complain(has_sketch ? "mine takes --sketch or --pattern, not both"
                            : "mine needs --sketch or --pattern");
        return STATUS_ERROR;
    }
    return run_tasks(given, mine_task);
}
