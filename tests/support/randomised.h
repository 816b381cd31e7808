/* Seeded random formulas and samples. */
#ifndef LTLEARN_TESTS_RANDOMISED_H
#define LTLEARN_TESTS_RANDOMISED_H

#include "base/random.h"
#include "ltl/formula.h"
#include "sample/sample.h"

typedef enum trace_kinds {
    ONLY_LASSOS,
    ONLY_FINITE,
    BOTH_KINDS
} trace_kinds;

typedef struct sample_shape {
    uint32_t propositions; /* at most 64, named x0, x1, ... */
    uint32_t traces;       /* drawn; repeats and conflicts make the sample smaller */
    uint32_t shortest, longest;
    trace_kinds kinds;
} sample_shape;

/* A DAG of up to `operator_nodes` nodes from `operators`, which often shares subformulas. */
formula random_formula(arena *memory, rng *dice, uint32_t propositions, op_set operators,
                       uint32_t operator_nodes);

/* From the generator, with half of the traces in each class of `planted` if it has so many. Where
 * that is NULL: any words, repeats included, with random labels. No word is in both classes. */
sample *random_sample(arena *memory, rng *dice, sample_shape shape, const formula *planted);

/* The default operators, all twelve, about half of those, or about a quarter. */
op_set random_operators(rng *dice);

/* One of the twelve, with so many operands. */
ltl_op random_operator(rng *dice, unsigned arity);

/* The usual number of seeds, times the environment variable LTLEARN_TEST_ROUNDS if that is set, and
 * at least 1. The factor may be below 1, so a count of telling cases must be scaled by this too. */
unsigned test_rounds(unsigned usual);

/* The same, but never below `usual`: for a test that needs all its seeds to meet a rare case. */
unsigned test_rounds_at_least(unsigned usual);

#endif
