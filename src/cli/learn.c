/* The commands that learn: learn, repair and weaken. */
#include "answer.h"
#include "atlas.h"
#include "commands.h"
#include "distinguish.h"
#include "runner.h"
#include "stats.h"

#include <stdlib.h>

#include "checker.h"
#include "interrupt.h"

static size_t answers_wanted(const arguments *given) {
    if (given->count) {
        return given->count;
    }
    if (arguments_flag(given, "distinguish")) {
        return 2;
    }
    return arguments_flag(given, "expected") || arguments_flag(given, "tradeoff") ? SIZE_MAX : 1;
}

/* Says why the list ended, where the last answer does not. */
static void explain_end(job *task, const ltlearn_answer *last, bool exhausted) {
    if (ltlearn_answer_status(last) != LTLEARN_OPTIMAL || ltlearn_answer_is_expected(last)) {
        return;
    }
    if (arguments_flag(task->given, "expected")) {
        job_note(task, "no expected formula was reached");
    } else if (exhausted && arguments_flag(task->given, "tradeoff")) {
        if (answer_error_count(last)) {
            job_note(task, "no formula that is allowed makes fewer errors");
        }
    } else if (exhausted) {
        job_note(task, arguments_flag(task->given, "strongest")
                           ? "every further formula that fits is implied by one of these"
                       : arguments_flag(task->given, "all-spellings")
                           ? "no further formula fits"
                           : "no further formula fits that differs in meaning");
    }
}

static exit_status show_constraints(job *task) {
    const char *text = NULL;
    ltlearn_result result = ltlearn_export(task->problem, "constraints", &text);
    progress_clear(&task->progress);
    if (result != LTLEARN_OK) {
        return job_fail(task, result);
    }
    if (task->labelled) {
        fprintf(task->out, "// %s\n", task->path);
    }
    fputs(text, task->out);
    return STATUS_SUCCESS;
}

/* Once a formula is printed, a limit that cuts the list short leaves the status alone. `kept` is
 * NULL without --distinguish. */
static exit_status list_answers(job *task, const ltlearn_answer *answer, candidates *kept) {
    exit_status status = answer_exit_status(answer);
    ltlearn_result result = LTLEARN_OK;
    const ltlearn_answer *last = NULL;
    for (size_t left = answers_wanted(task->given); result == LTLEARN_OK;) {
        if (last && !kept && arguments_flag(task->given, "tradeoff")) {
            answer_print_sizes_between(task, last, answer);
        }
        last = answer;
        if (!(kept ? candidates_add(task, kept, last) : answer_print(task, last))) {
            status = job_fail(task, LTLEARN_BAD_INPUT); /* a later formula may suit the syntax */
        }
        if (--left == 0 || ferror(task->out)) {
            break;
        }
        result = job_next(task, &answer);
    }
    bool has_failed = result != LTLEARN_OK && result != LTLEARN_DONE;
    if (kept) {
        kept->is_cut_short = has_failed || *ltlearn_answer_message(last);
    }
    if (has_failed) {
        return answer_fail(task, result, NO_LOWER_BOUND) == STATUS_ERROR ? STATUS_ERROR : status;
    }
    if (result == LTLEARN_DONE && task->given->count && !arguments_flag(task->given, "tradeoff") &&
        ltlearn_answer_status(last) == LTLEARN_FEASIBLE && *ltlearn_answer_message(last)) {
        job_note(task, "the run ended before it had found a further formula");
    }
    explain_end(task, last, result == LTLEARN_DONE);
    return status;
}

/* Prints the answers that the command line asks for. `loaded` is the result of giving the task its
 * input; a failure is reported instead. */
static exit_status print_answers(job *task, ltlearn_result loaded) {
    if (loaded == LTLEARN_OK && arguments_flag(task->given, "show-constraints")) {
        return show_constraints(task);
    }
    if (task->given->count == 1 && arguments_flag(task->given, "distinguish")) {
        job_start_remark(task);
        fputs("--distinguish needs two formulas or more; raise -n or leave it out\n", task->err);
        return STATUS_ERROR;
    }
    const ltlearn_answer *answer = NULL;
    ltlearn_result result = loaded == LTLEARN_OK ? job_next(task, &answer) : loaded;
    if (result != LTLEARN_OK) {
        return answer_fail(task, result, NO_LOWER_BOUND);
    }
    candidates kept = {0};
    exit_status status =
        list_answers(task, answer, arguments_flag(task->given, "distinguish") ? &kept : NULL);
    if (kept.count) {
        status = status_combine(status, candidates_distinguish(task, &kept));
    }
    free((void *)kept.items);
    if (!task->given->json) {
        stats_print_totals(task);
    }
    return status;
}

typedef ltlearn_result reviser(ltlearn_problem *problem, const ltlearn_formula *old);

static exit_status revise(job *task, reviser *make_revision, const char *command_name) {
    const char *given = arguments_value(task->given, "formula");
    const char *written = given ? given : ltlearn_old_formula(task->problem);
    if (!written) {
        job_start_remark(task);
        fprintf(task->err, "ltlearn: %s needs --formula F\n", command_name);
        return STATUS_ERROR;
    }
    const ltlearn_formula *old = NULL;
    ltlearn_result result =
        ltlearn_parse(task->problem, given ? "--formula" : "the task's old formula", written, &old);
    return print_answers(task, result == LTLEARN_OK ? make_revision(task->problem, old) : result);
}

/* `make_revision` is NULL for plain learning. */
static exit_status run_task(job *task, reviser *make_revision, const char *command_name) {
    checker model;
    if (!checker_open(&model, task)) {
        return STATUS_ERROR;
    }
    ltlearn_result loaded = checker_load(&model);
    return checker_close(&model, loaded == LTLEARN_OK && make_revision
                                     ? revise(task, make_revision, command_name)
                                     : print_answers(task, loaded));
}

static exit_status learn_task(job *task) {
    return run_task(task, NULL, "learn");
}

static exit_status run_learner(const arguments *given, job_function *work) {
    if (checker_is_chosen(given)) {
        interrupt_include_hangups();
    }
    return checker_options_are_valid(given) ? run_tasks(given, work) : STATUS_ERROR;
}

/* An option that asks for output which ATLAS's CSV has no room for, or NULL. */
static const char *other_output(const arguments *given) {
    return given->json                            ? "--json"
           : given->count                         ? "-n"
           : arguments_flag(given, "tradeoff")    ? "--tradeoff"
           : arguments_flag(given, "distinguish") ? "--distinguish"
                                                  : NULL;
}

exit_status learn_command(const arguments *given) {
    if (given->atlas && other_output(given)) {
        complain("-f and -t print ATLAS's CSV; for %s, name the task without them",
                 other_output(given));
        return STATUS_ERROR;
    }
    if (arguments_flag(given, "model") && !given->atlas) {
        complain("-m needs -f or -t");
        return STATUS_ERROR;
    }
    return run_learner(given, given->atlas ? atlas_task : learn_task);
}

static exit_status repair_task(job *task) {
    return run_task(task, ltlearn_repair, "repair");
}

static exit_status weaken_task(job *task) {
    return run_task(task, ltlearn_weaken, "weaken");
}

exit_status repair_command(const arguments *given) {
    return run_learner(given, repair_task);
}

exit_status weaken_command(const arguments *given) {
    return run_learner(given, weaken_task);
}
