/* The compare command. */
#include "commands.h"
#include "interrupt.h"
#include "quote.h"
#include "runner.h"

#include <stdlib.h>
#include <string.h>

static const char *const RELATIONS[] = {[LTLEARN_EQUIVALENT] = "equivalent",
                                        [LTLEARN_STRONGER] = "stronger",
                                        [LTLEARN_WEAKER] = "weaker",
                                        [LTLEARN_INCOMPARABLE] = "incomparable"};

enum {
    SIDES = 2
};

static const struct {
    const char *origin;
    const char *mark; /* before its trace in the evidence */
    const char *key;
} sides[SIDES] = {{"first formula", "\n+ ", "only_first"},
                  {"second formula", "\n- ", "only_second"}};

static ltlearn_result decide(job *task, ltlearn_relation *relation, const char **evidence) {
    const arguments *given = task->given;
    ltlearn_problem *problem = task->problem;
    const ltlearn_formula *parsed[SIDES] = {NULL};
    ltlearn_result result = job_configure(task);
    for (size_t i = 0; i < SIDES && result == LTLEARN_OK; i++) {
        result = ltlearn_add_propositions_of(problem, sides[i].origin, given->operands[i]);
    }
    for (size_t i = 0; i < SIDES && result == LTLEARN_OK; i++) {
        result = ltlearn_parse(problem, sides[i].origin, given->operands[i], &parsed[i]);
    }
    return result == LTLEARN_OK ? ltlearn_compare(problem, parsed[0], parsed[1], relation, evidence)
                                : result;
}

/* The trace on which only this side holds, to be freed; or NULL. */
static char *trace_of(const char *evidence, size_t side) {
    const char *start = strstr(evidence, sides[side].mark);
    if (!start) {
        return NULL;
    }
    start += strlen(sides[side].mark);
    return allocated(strndup(start, strcspn(start, "\n")));
}

static void print_json(ltlearn_relation relation, const char *evidence) {
    printf("{\"relation\": \"%s\"", RELATIONS[relation]);
    for (size_t i = 0; i < SIDES; i++) {
        char *steps = trace_of(evidence, i);
        json_add_string(stdout, sides[i].key, steps);
        free(steps);
    }
    puts("}");
}

static void print_text(ltlearn_relation relation, const char *evidence) {
    printf("%s%s%.*s", RELATIONS[relation], *evidence ? "\n" : "", (int)strcspn(evidence, "\n"),
           evidence);
    for (size_t i = 0; i < SIDES; i++) {
        char *steps = trace_of(evidence, i);
        if (steps) {
            printf("%s%s  # only the %s holds", sides[i].mark, steps, sides[i].origin);
        }
        free(steps);
    }
    putchar('\n');
}

static exit_status compare_task(job *task) {
    ltlearn_relation relation = LTLEARN_EQUIVALENT;
    const char *evidence = "";
    task->progress.activity = "comparing";
    ltlearn_result result = decide(task, &relation, &evidence);
    progress_clear(&task->progress);
    interrupt_release();
    if (result == LTLEARN_OK) {
        (task->given->json ? print_json : print_text)(relation, evidence);
        return STATUS_SUCCESS;
    }
    if (!task->given->json || status_of_failure(result) == STATUS_ERROR) {
        return job_fail(task, result);
    }
    fputs("{\"relation\": \"unknown\"", stdout);
    json_add_string(stdout, "message", ltlearn_message(task->problem));
    puts("}");
    return STATUS_UNKNOWN;
}

static bool check_usage(const arguments *given) {
    if (given->operand_count != SIDES) {
        return complain("compare takes two formulas, each in quotes, but got %zu: "
                        "ltlearn compare 'G a' 'F a'",
                        given->operand_count);
    }
    return strcmp(given->syntax, "infix") == 0 ||
           complain("--format is for printing formulas, and compare prints none");
}

exit_status compare_command(const arguments *given) {
    return check_usage(given) ? run_without_task(given, "", compare_task) : STATUS_ERROR;
}
