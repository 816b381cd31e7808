/* Making, checking and shortening examples. */
#ifndef LTLEARN_AUTOMATA_EXAMPLE_H
#define LTLEARN_AUTOMATA_EXAMPLE_H

#include "ltl/formula.h"
#include "sample/sample.h"

/* The traces that a question ranges over. A finite one has a step or more, as in LTLf. */
typedef enum universe {
    OVER_INFINITE = 1,
    OVER_FINITE = 2,
    OVER_BOTH = OVER_INFINITE | OVER_FINITE
} universe;

/* A trace that belongs to no sample. Each step is a set of propositions in `words` words, as
 * sample_letter takes it. */
typedef struct example {
    uint64_t *bits;
    size_t words;
    uint32_t length; /* at least 1 */
    uint32_t loop;   /* the step after the last, or NO_LOOP */
} example;

/* The example as a trace over the letters of `s`, for reference_values or sample_add. */
trace example_trace(arena *memory, sample *s, const example *e);

/* With room for the formula's propositions, all of them false. */
example example_new(arena *memory, const formula *f, uint32_t length, uint32_t loop);

static inline void example_flip(example *e, uint32_t step, uint32_t proposition) {
    e->bits[step * e->words + proposition / 64] ^= (uint64_t)1 << proposition % 64;
}

/* The formula's value on the example, by the reference evaluator. */
bool example_satisfies(arena *scratch, const example *e, const formula *f);

/* Drops steps and propositions for as long as the formula still holds, or until it has done a fixed
 * amount of work. Returns the work, in the steps of an automata_effort. */
uint64_t example_shrink(arena *scratch, example *e, const formula *f);

#endif
