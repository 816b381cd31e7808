/* Formulas that share subformulas, and the bare search that is to find them. */
#ifndef LTLEARN_TESTS_PLANTED_SHARING_H
#define LTLEARN_TESTS_PLANTED_SHARING_H

#include "base/random.h"
#include "search/screening_mode.h"
#include "support/outcome.h"

typedef struct sharing_shape {
    uint32_t propositions;
    op_set operators;      /* with a unary and a binary one */
    unsigned shared;       /* so many operator nodes are used twice */
    unsigned least_weight; /* in edges, of the first of them */
    unsigned most_edges;   /* of the whole; it has these or one fewer */
} sharing_shape;

/* Such a formula that has no very light equivalent. If the operators make that too rare, any
 * formula within the size. */
formula planted_sharing(arena *memory, rng *dice, sharing_shape shape);

/* The number of operator nodes with several parents. */
unsigned shared_nodes(arena *memory, const formula *f);

/* Asks for one size after another, by edges or by nodes, with no heuristics and no bound. Something
 * must fit. */
outcome exact_outcome(arena *memory, const task *job, screening_mode mode);

#endif
