/* A demand says what a subformula must do on each trace of a batch: be true, or be false, at all
 * or at some of a set of steps.
 *
 * It is stored as a signature of those steps, followed by three rows of lanes and the slack. Lanes
 * without a step demand nothing, and are zero in all three, so that equal demands have equal bytes.
 *
 * The slack is the number of traces on which the subformula may still fail. A step that no hole can
 * make good on some traces takes them out of the demand, and out of the slack.
 */
#ifndef LTLEARN_SEARCH_DEMAND_H
#define LTLEARN_SEARCH_DEMAND_H

#include "eval/batch.h"
#include "search/step.h"

typedef enum demand_row {
    DEMAND_TRUE,  /* the subformula must be true, rather than false */
    DEMAND_SOME,  /* at one of several steps */
    DEMAND_EVERY, /* at each of several steps; a lane with a single step is in neither row */
    DEMAND_ROWS
} demand_row;

static inline size_t demand_words(const trace_batch *tb) {
    return tb->signature_words + DEMAND_ROWS * tb->words + STRIP_WORDS;
}

static inline size_t demand_slack_index(const trace_batch *tb) {
    return tb->signature_words + DEMAND_ROWS * tb->words;
}

static inline uint64_t demand_slack(const trace_batch *tb, const uint64_t *demand) {
    return demand[demand_slack_index(tb)];
}

static inline const uint64_t *demand_lanes(const trace_batch *tb, const uint64_t *demand,
                                           demand_row row) {
    return demand + tb->signature_words + row * tb->words;
}

/* What a step makes of a demand: a set of the flags below. */
typedef unsigned derivation;

enum {
    DERIVED_POSSIBLE = 1, /* otherwise no hole can meet the demand, and no flag is set */
    DERIVED_EXACT = 2,    /* otherwise the new demand is necessary, but not sufficient */
    DERIVED_HELPS =
        4 /* otherwise any hole that works also meets the old demand without the sibling */
};

typedef derivation demand_deriver(const trace_batch *tb, const uint64_t *sibling,
                                  const uint64_t *demand, uint64_t *out);
extern demand_deriver *const DEMAND_DERIVERS[STEP_COUNT];

/* The weakest derivation, which any hole meets. A step without a kernel gets it: slow, but sound.
 */
derivation demand_nothing(const trace_batch *tb, const uint64_t *demand, uint64_t *out);

/* The demand on the whole formula: each trace's label at its first step, with the batch's slack. */
void demand_root(const trace_batch *tb, uint64_t *out);

/* A demand that this signature meets, and few others do. */
void demand_likeness(const trace_batch *tb, const uint64_t *signature, uint64_t *out);

/* Sets `out` to the demand on the step's hole. A unary step ignores `sibling`, a signature. */
static inline derivation demand_derive(const trace_batch *tb, step_kind kind,
                                       const uint64_t *sibling, const uint64_t *demand,
                                       uint64_t *out) {
    demand_deriver *derive = DEMAND_DERIVERS[kind];
    return derive ? derive(tb, sibling, demand, out) : demand_nothing(tb, demand, out);
}

/* The same for a sibling of which nothing is known. `spare` is room for a signature. */
derivation demand_beside_unknown(const trace_batch *tb, step_kind kind, const uint64_t *demand,
                                 uint64_t *spare, uint64_t *out);

/* Sets `out` to what the right operand of a binary fixed point must do, whatever the left one is.
 */
void demand_on_goal(const trace_batch *tb, ltl_op op, const uint64_t *demand, uint64_t *out);

bool demand_is_met(const trace_batch *tb, const uint64_t *demand, const uint64_t *signature);

#endif
