/* ltlearn_next: from how an engine ended to a checked answer. */
#include "api/next.h"

#include "api/seek.h"
#include "base/text.h"
#include "diagnose/unsat.h"
#include "learn/meanings.h"
#include "learn/tradeoff.h"
#include "learn/verify.h"

typedef struct {
    ltlearn_problem *problem;
    const ltlearn_answer **answer;
    engine_outcome outcome;
    ltlearn_answer without_formula;
    bool is_explained;
    ltlearn_result stop; /* the limit that ended the engine, or LTLEARN_OK */
} attempt;

static void run_engine(ltlearn_problem *problem, void *arguments) {
    attempt *a = arguments;
    require(a->answer != NULL, "ltlearn_next needs a place for the answer");
    require(problem->stage != STAGE_FAILED, "an error ended this run; make a new problem");
    if (problem->stage < STAGE_RUNNING) {
        seek_open(problem);
    }
    a->is_explained = !problem->stream.listed.count && unsat_is_plain(problem, &a->without_formula);
    a->outcome = a->is_explained ? ENGINE_EXHAUSTED : seek_next(problem);
}

static const char *why_stopped(const attempt *a) {
    const ltlearn_problem *problem = a->problem;
    if (a->stop != LTLEARN_TIMED_OUT) {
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

void note_outsiders(const ltlearn_problem *problem, const ltlearn_formula *found) {
    const program *rules = problem->stream.job.rules;
    const bool *reached = formula_reached(found->memory, &found->graph.dag);
    for (size_t i = 0; i < rules->named.count && problem->note; i++) {
        if (!rules->named.items[i].optional && !reached[found->graph.named[i]]) {
            problem->note(problem->note_data,
                          text_format(found->memory, "the named node %s lies outside the formula",
                                      rules->named.items[i].name));
        }
    }
}

static void give_formula(const attempt *a) {
    ltlearn_problem *problem = a->problem;
    answer_stream *stream = &problem->stream;
    ltlearn_answer *answer = stream->best;
    if (!answer || (!a->stop && a->outcome == ENGINE_EXHAUSTED)) {
        verify_reject("the engine's verdict and its formula disagree");
    }
    answer_verify(answer);
    for (size_t i = 0; i < stream->listed.count; i++) {
        if (stream->listed.items[i]->found->spelling == answer->found->spelling) {
            verify_reject("it was listed before");
        }
    }
    if (a->stop) {
        answer->message = why_stopped(a);
    } else if (a->outcome == ENGINE_OPTIMAL) {
        answer->status = LTLEARN_OPTIMAL;
    }
    seek_stamp(problem, answer);
    VEC_PUSH(problem->kept, stream->listed, answer);
    stream->best = NULL;
    /* Without objectives, answers come in order of size, unless they are the strongest. */
    if (!problem->chosen.strongest) {
        stream->lower_bound = stream->job.rules->objectives.count ? 0 : answer->lower_bound;
    }
    note_tautology(problem, answer->found);
    if (!problem->chosen.tradeoff) {
        note_outsiders(problem, answer->found);
    }
    if (a->stop || (problem->chosen.expected && answer->is_expected)) {
        problem->stage = STAGE_DONE;
    }
    *a->answer = answer;
}

void next_close_engine(answer_stream *stream) {
    arena_free(stream->engine_memory);
    stream->engine_memory = NULL;
    stream->sat = NULL;
    stream->meanings = NULL;
    stream->novelty = NULL;
}

static void conclude(void *data) {
    const attempt *a = data;
    ltlearn_problem *problem = a->problem;
    if (problem->stream.best || (!a->stop && a->outcome != ENGINE_EXHAUSTED)) {
        give_formula(a);
        return;
    }
    problem->stage = STAGE_DONE;
    if (!a->stop && problem->stream.listed.count > 0) {
        return;
    }
    ltlearn_answer *answer = ARENA_NEW(problem->kept, ltlearn_answer);
    if (a->is_explained) {
        *answer = a->without_formula;
    }
    answer->status = a->stop ? LTLEARN_UNKNOWN : LTLEARN_UNSAT;
    if (a->stop) {
        answer->message = why_stopped(a);
    } else if (!a->is_explained && !problem->stream.tradeoff.has_begun) {
        next_close_engine(&problem->stream);
        unsat_explain(problem, answer);
    }
    seek_stamp(problem, answer);
    *a->answer = answer;
}

ltlearn_result next_answer(ltlearn_problem *problem, const ltlearn_answer **answer) {
    if (problem->stage == STAGE_DONE) {
        return LTLEARN_DONE;
    }
    attempt a = {.problem = problem, .answer = answer};
    ltlearn_result result = problem_call(problem, run_engine, &a);
    if (result == LTLEARN_MISUSE || !answer) {
        return result;
    }
    problem->limits.tick = NULL;
    if (result != LTLEARN_OK) {
        /* First, so that the final check has room also when the machine's memory has run out. */
        next_close_engine(&problem->stream);
    }
    if (result == LTLEARN_OK || fault_is_limit(result)) {
        a.stop = result;
        fault caught;
        result = fault_guard(&problem->kept_limits, conclude, &a, &caught);
        problem->failure = caught;
    }
    if (result != LTLEARN_OK && problem->stage == STAGE_RUNNING) {
        problem->stage = STAGE_FAILED;
    }
    return result == LTLEARN_OK && !*answer ? LTLEARN_DONE : result;
}

ltlearn_result ltlearn_next(ltlearn_problem *problem, const ltlearn_answer **answer) {
    if (answer) {
        *answer = NULL;
    }
    if (!problem) {
        return LTLEARN_NO_MEMORY;
    }
    bool is_proper = answer && !problem->draft; /* else next_answer reports the misuse */
    return (problem->chosen.tradeoff && is_proper ? tradeoff_next : next_answer)(problem, answer);
}
