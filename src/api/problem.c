#include "api/problem.h"

#include <stdio.h>
#include <stdlib.h>

#include "api/answer.h"
#include "api/mine.h"
#include "api/written.h"

/* However small the user's limit, this much is there for checking and printing answers. */
static const size_t LEAST_KEPT_BYTES = (size_t)256 << 20;

/* A call that ends sooner reports no progress. */
static const double QUIET_SECONDS = 0.2;

const char *ltlearn_version(void) {
    return LTLEARN_BUILD_VERSION;
}

static void construct(void *data) {
    ltlearn_problem *problem = data;
    budget_init(&problem->limits);
    budget_init(&problem->kept_limits);
    problem->chosen = settings_default();
    problem->memory = arena_root(&problem->limits);
    problem->kept = arena_root(&problem->kept_limits);
    if (!problem->memory || !problem->kept) {
        fault_raise(LTLEARN_NO_MEMORY, "out of memory");
    }
    problem->file = task_file_new(problem->memory);
    portfolio_init(&problem->stream.engines);
}

ltlearn_problem *ltlearn_new(void) {
    ltlearn_problem *problem = calloc(1, sizeof *problem);
    fault caught;
    if (problem && fault_guard(NULL, construct, problem, &caught) != LTLEARN_OK) {
        ltlearn_free(problem);
        return NULL;
    }
    return problem;
}

void ltlearn_free(ltlearn_problem *problem) {
    if (problem) {
        arena_free(problem->memory);
        arena_free(problem->kept);
        free(problem);
    }
}

const char *ltlearn_message(const ltlearn_problem *problem) {
    return problem ? problem->failure.message : "out of memory";
}

typedef struct {
    ltlearn_problem *problem;
    problem_work *work;
    void *arguments;
} call;

static void run_call(void *data) {
    const call *c = data;
    c->problem->draft = arena_child(c->problem->memory);
    c->work(c->problem, c->arguments);
}

/* Learning puts a report of its own in the place of this. */
static void show_work(void *data) {
    const ltlearn_problem *problem = data;
    if (problem->progress && problem->stage != STAGE_OPTIONS &&
        clock_seconds() > problem->call_start + QUIET_SECONDS) {
        char message[FAULT_MESSAGE_SIZE] = "";
        ltlearn_answer so_far = answer_without_formula(problem);
        if (problem->mining) {
            snprintf(message, sizeof message, "%.1f%% of the bindings tried",
                     100 * mining_share_done(problem->mining));
        }
        so_far.message = message;
        problem->progress(problem->progress_data, &so_far);
    }
}

ltlearn_result problem_call_reading(ltlearn_problem *problem, problem_work *work, void *arguments) {
    if (!problem) {
        return LTLEARN_NO_MEMORY;
    }
    if (problem->is_busy) {
        problem->failure = (fault){LTLEARN_MISUSE, "a hook cannot call this function"};
        return LTLEARN_MISUSE;
    }
    problem->is_busy = true;
    problem->limits.owner = pthread_self();
    problem->limits.tick = show_work;
    problem->limits.tick_data = problem;
    problem->call_start = clock_seconds();
    fault caught;
    ltlearn_result result =
        fault_guard(&problem->limits, run_call, &(call){problem, work, arguments}, &caught);
    if (result != LTLEARN_OK) {
        problem->failure = caught;
    }
    if (result != LTLEARN_OK || !problem->keeps_draft) {
        arena_free(problem->draft);
    }
    problem->draft = NULL;
    problem->keeps_draft = problem->is_busy = false;
    return result;
}

static void settle_and_work(ltlearn_problem *problem, void *arguments) {
    const call *c = arguments;
    problem_settle(problem);
    c->work(problem, c->arguments);
}

ltlearn_result problem_call(ltlearn_problem *problem, problem_work *work, void *arguments) {
    return problem_call_reading(problem, settle_and_work, &(call){problem, work, arguments});
}

typedef struct {
    const char *name, *value;
} option_arguments;

static void set_option(ltlearn_problem *problem, void *arguments) {
    const option_arguments *given = arguments;
    require(given->name && given->value, "an option needs a name and a value");
    require(problem->stage == STAGE_OPTIONS, "options must be set before any input");
    settings_set(problem->draft, &problem->chosen, given->name, given->value);
    problem->keeps_draft = true;
}

ltlearn_result ltlearn_set(ltlearn_problem *problem, const char *name, const char *value) {
    return problem_call(problem, set_option, &(option_arguments){name, value});
}

void problem_expect_input(ltlearn_problem *problem) {
    require(problem->stage <= STAGE_INPUT, "all input must come before the first ltlearn_next");
    if (problem->stage == STAGE_INPUT) {
        return;
    }
    const settings *chosen = &problem->chosen;
    problem->stage = STAGE_INPUT;
    problem->start = clock_seconds();
    if (chosen->timeout > 0) {
        problem->limits.deadline = problem->start + chosen->timeout;
    }
    size_t bytes = ltlearn_count(problem, LTLEARN_MEMORY);
    problem->limits.memory_limit = bytes;
    problem->kept_limits.memory_limit = bytes > LEAST_KEPT_BYTES ? bytes : LEAST_KEPT_BYTES;
}

void problem_note(const ltlearn_problem *problem, const char *remark) {
    if (problem->note) {
        problem->note(problem->note_data, remark);
    }
}

void ltlearn_interrupt(ltlearn_problem *problem) {
    if (problem) {
        problem->limits.interrupted = true;
    }
}

void ltlearn_on_note(ltlearn_problem *problem, ltlearn_note_hook *hook, void *data) {
    if (problem) {
        problem->note = hook;
        problem->note_data = data;
    }
}

void ltlearn_on_progress(ltlearn_problem *problem, ltlearn_progress_hook *hook, void *data) {
    if (problem) {
        problem->progress = hook;
        problem->progress_data = data;
    }
}
