/* Each run seeks the best formula with fewer errors than the last one found. That one is held back
 * meanwhile: it is replaced if the run finds one that costs no more, and is otherwise proved to
 * have the fewest errors for its cost. Allowing fewer errors only removes formulas, so a lower
 * bound on the size lasts from one run to the next. */
#include "learn/tradeoff.h"

#include "api/next.h"

void tradeoff_check_options(const settings *chosen) {
    const char *other = chosen->any         ? "any"
                        : chosen->expected  ? "expected"
                        : chosen->strongest ? "strongest"
                                            : NULL;
    if (chosen->tradeoff && other) {
        fault_raise(LTLEARN_BAD_INPUT, "--tradeoff cannot be combined with --%s", other);
    }
}

void tradeoff_heed_bound(ltlearn_problem *problem) {
    answer_stream *stream = &problem->stream;
    const ltlearn_answer *held = stream->tradeoff.held;
    if (held && !stream->job.rules->objectives.count && stream->lower_bound > held->size) {
        stream->tradeoff.is_proved = true;
        fault_raise(LTLEARN_INTERRUPTED, "an answer is ready");
    }
}

/* One run, as for a first answer. The task gets its own limit back, since decoding needs that. */
static ltlearn_result run(ltlearn_problem *problem, ltlearn_answer **found) {
    answer_stream *stream = &problem->stream;
    uint64_t own_limit = stream->job.max_errors;
    bool is_later = stream->tradeoff.has_begun;
    if (is_later) {
        next_close_engine(stream);
        stream->listed.count = stream->excluded = 0;
        stream->job.max_errors = stream->tradeoff.max_errors;
        problem->stage = STAGE_RUNNING;
    }
    stream->tradeoff.is_proved = false;
    const ltlearn_answer *answer = NULL;
    ltlearn_result result = next_answer(problem, &answer);
    stream->job.max_errors = is_later ? own_limit : stream->job.max_errors;
    *found = (ltlearn_answer *)answer; /* it is constant only for the library's user */
    return result;
}

static bool costs_less(const ltlearn_answer *a, const ltlearn_answer *b) {
    for (size_t i = 0; i < a->cost_count; i++) {
        if (a->costs[i] != b->costs[i]) {
            return a->costs[i] < b->costs[i];
        }
    }
    return false;
}

static void cut_short(ltlearn_answer *answer, const ltlearn_answer *stopped) {
    answer->status = LTLEARN_FEASIBLE;
    answer->message = stopped->message;
}

/* Takes in the outcome of a run. Returns the answer that is now due, if any. */
static ltlearn_answer *advance(tradeoff_state *state, ltlearn_answer *outcome) {
    ltlearn_answer *earlier = state->held;
    state->held = NULL;
    if (state->is_proved) {
        answer_free(outcome->found ? outcome : NULL);
        return earlier;
    }
    bool is_stopped = outcome->status == LTLEARN_FEASIBLE || outcome->status == LTLEARN_UNKNOWN;
    state->has_ended = is_stopped || !outcome->errors;
    if (earlier && is_stopped) {
        cut_short(earlier, outcome);
    }
    if (!outcome->found) {
        return earlier || (state->has_begun && !is_stopped) ? earlier : outcome;
    }
    state->held = outcome;
    state->has_begun = true;
    state->max_errors = outcome->errors - !state->has_ended;
    if (earlier && !costs_less(earlier, outcome)) {
        answer_free(earlier);
        return NULL;
    }
    return earlier;
}

static void announce(void *data) {
    const ltlearn_answer *answer = data;
    if (answer->found) {
        note_outsiders(answer->found->problem, answer->found);
    }
}

static ltlearn_result fail(ltlearn_problem *problem, ltlearn_result result) {
    problem->stream.tradeoff = (tradeoff_state){0};
    problem->stage = problem->stage >= STAGE_RUNNING ? STAGE_FAILED : problem->stage;
    return result;
}

ltlearn_result tradeoff_next(ltlearn_problem *problem, const ltlearn_answer **answer) {
    tradeoff_state *state = &problem->stream.tradeoff;
    ltlearn_answer *due = NULL;
    while (!due && !state->has_ended) {
        ltlearn_answer *outcome = NULL;
        ltlearn_result result = run(problem, &outcome);
        if (result != LTLEARN_OK) {
            return fail(problem, result);
        }
        due = advance(state, outcome);
    }
    if (!due) {
        due = state->held;
        state->held = NULL;
    }
    if (!due) {
        return LTLEARN_DONE;
    }
    ltlearn_result result = fault_guard(&problem->kept_limits, announce, due, &problem->failure);
    if (result != LTLEARN_OK) {
        return fail(problem, result);
    }
    due->seconds = clock_seconds() - problem->start;
    *answer = due;
    return LTLEARN_OK;
}
