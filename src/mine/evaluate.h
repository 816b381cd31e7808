/* The fast evaluation of a sketch under many bindings, on a tape. */
#ifndef LTLEARN_MINE_EVALUATE_H
#define LTLEARN_MINE_EVALUATE_H

#include "mine/bindings.h"
#include "mine/tape.h"

typedef struct candidate {
    const uint32_t *binding;
    uint64_t errors; /* traces misclassified, repeats included; counting stops past the limit */
    uint64_t support;
    bool vacuous;
} candidate;

typedef struct evaluator evaluator;

/* For the bindings that have the operators of this one, and up to `most_errors` errors. */
evaluator *evaluator_new(arena *memory, const tape *laid, const binding_space *space,
                         const uint32_t *binding, uint64_t most_errors, unsigned threads);

/* Fills in the candidates, whose counts start at 0. Support and vacuity are set only within the
 * limit. It is fastest when they come in the order of bindings_next. */
void evaluator_run(evaluator *e, candidate *candidates, size_t count);

#endif
