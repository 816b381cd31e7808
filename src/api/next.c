/* ltlearn_next: from what the strategy gives, or has at hand after a limit, to a checked answer. */
#include "api/graph_checks.h"
#include "api/stream.h"
#include "task/verify.h"

enum {
    TAUTOLOGY_EFFORT = 200000 /* see automata_effort */
};

typedef struct {
    ltlearn_problem *problem;
    const ltlearn_answer **answer;
    solution *solved;
    ltlearn_result limit; /* that has just ended the run, or LTLEARN_OK */
} attempt;

static void run_strategy(ltlearn_problem *problem, void *arguments) {
    attempt *a = arguments;
    require(a->answer != NULL, "ltlearn_next needs a place for the answer");
    require(problem->stage != STAGE_FAILED, "an error ended this run; make a new problem");
    if (problem->stage < STAGE_RUNNING) {
        stream_open(problem);
    }
    if (problem->stage == STAGE_RUNNING) {
        stream_begin_answer(problem);
        a->solved = problem->stream.kind->lists->next(problem->stream.state);
    }
}

static const char *why_stopped(const ltlearn_problem *problem, ltlearn_result limit) {
    if (limit != LTLEARN_TIMED_OUT) {
        return text_format(problem->kept, "%s", problem->failure.message);
    }
    if (problem->chosen.has_timeout) {
        return text_format(problem->kept, "the time limit of %g s was reached",
                           problem->chosen.timeout);
    }
    return text_format(problem->kept,
                       "the default time limit of %d s was reached; --timeout sets it",
                       PATIENCE_SECONDS);
}

typedef struct {
    arena *scratch;
    const ltlearn_formula *found;
    decision can_fail;
} tautology_check;

static void check_tautology(void *data) {
    tautology_check *check = data;
    ltlearn_problem *problem = check->found->problem;
    budget_poll();
    check->scratch = arena_child(problem->memory);
    check->can_fail =
        ltl_can_be(check->scratch, &check->found->graph.dag, false, problem->stream.job.over,
                   &(automata_effort){.limit = TAUTOLOGY_EFFORT}, NULL);
}

/* It says nothing if that is hard to decide, or a limit is reached. */
static void note_tautology(ltlearn_problem *problem, const ltlearn_formula *found) {
    tautology_check check = {NULL, found, UNDECIDED};
    fault caught;
    fault_guard(&problem->limits, check_tautology, &check, &caught);
    arena_free(check.scratch);
    if (check.can_fail == DECIDED_NO) {
        problem_note(problem, "the formula is a tautology, which no negative trace rules out; "
                              "--strongest --max-nodes N finds one that says as much as it can");
    }
}

static ltlearn_answer *give_formula(ltlearn_problem *problem, solution *solved) {
    answer_stream *stream = &problem->stream;
    ltlearn_answer *answer = answer_new(problem, solved->memory, solved);
    uint32_t earlier = interner_count(&stream->given);
    if (interner_add(&stream->given, &answer->spelling, sizeof answer->spelling) < earlier) {
        verify_reject("it was listed before");
    }
    if (!earlier && problem->note && stream->kind->seeks_smallest &&
        !stream->job.traces->negatives) {
        note_tautology(problem, answer->found);
    }
    note_outsiders(problem, solved->memory, stream->job.rules, &solved->graph);
    answer->message = stream->stop && !solved->is_optimal ? stream->stop : "";
    if (problem->chosen.expected && answer->is_expected) {
        problem->stage = STAGE_DONE;
    }
    return answer;
}

static ltlearn_answer *give_unsat(ltlearn_problem *problem) {
    portfolio *engines = &problem->stream.engines;
    portfolio_close(engines);
    unsat_report report =
        engines->obvious.message
            ? engines->obvious
            : unsat_explain(problem->kept, problem->memory, &problem->limits, &problem->stream.job);
    ltlearn_answer *answer = answer_new(problem, problem->kept, NULL);
    answer->status = LTLEARN_UNSAT;
    answer->cause = report.cause;
    answer->message = report.message;
    answer->lists[LTLEARN_FACTS_INVOLVED] = report.facts;
    answer->lists[LTLEARN_TRACES_INVOLVED] = report.traces;
    return answer;
}

static void conclude(void *data) {
    attempt *a = data;
    ltlearn_problem *problem = a->problem;
    answer_stream *stream = &problem->stream;
    if (a->limit) {
        stream->stop = why_stopped(problem, a->limit);
        problem->stage = problem->stage < STAGE_RUNNING ? problem->stage : STAGE_STOPPED;
    }
    if (problem->stage == STAGE_STOPPED) {
        a->solved = stream->kind->lists->salvage(stream->state);
    }
    if (a->solved) {
        *a->answer = give_formula(problem, a->solved);
        return;
    }
    if (a->limit) {
        ltlearn_answer *unknown = answer_new(problem, problem->kept, NULL);
        unknown->message = stream->stop;
        *a->answer = unknown;
    } else if (!interner_count(&stream->given)) {
        *a->answer = give_unsat(problem);
    }
    problem->stage = STAGE_DONE;
}

ltlearn_result ltlearn_next(ltlearn_problem *problem, const ltlearn_answer **answer) {
    if (answer) {
        *answer = NULL;
    }
    if (!problem || problem->stage == STAGE_DONE) {
        return problem ? LTLEARN_DONE : LTLEARN_NO_MEMORY;
    }
    attempt a = {.problem = problem, .answer = answer};
    bool was_stopped = problem->stage == STAGE_STOPPED;
    ltlearn_result result = problem_call(problem, run_strategy, &a);
    if (result == LTLEARN_MISUSE || !answer) {
        return result;
    }
    problem->limits.tick = NULL;
    if (result != LTLEARN_OK) {
        /* First, so that the final check has room also when the machine's memory has run out. */
        portfolio_close(&problem->stream.engines);
    }
    if (result == LTLEARN_OK || fault_is_limit(result)) {
        a.limit = was_stopped ? LTLEARN_OK : result;
        fault caught;
        problem->is_busy = true;
        result = fault_guard(&problem->kept_limits, conclude, &a, &caught);
        problem->is_busy = false;
        problem->failure = caught;
    }
    if (result != LTLEARN_OK && problem->stage >= STAGE_RUNNING) {
        problem->stage = STAGE_FAILED;
    }
    return result == LTLEARN_OK && !*answer ? LTLEARN_DONE : result;
}
