/* Making, checking and shortening examples. */
#ifndef LTLEARN_AUTOMATA_EXAMPLE_H
#define LTLEARN_AUTOMATA_EXAMPLE_H

#include "automata/implication.h"

/* With room for the formula's propositions, all of them false. */
example example_new(arena *memory, const formula *f, uint32_t length, uint32_t loop);

static inline void example_flip(example *e, uint32_t step, uint32_t proposition) {
    e->bits[step * e->words + proposition / 64] ^= (uint64_t)1 << proposition % 64;
}

/* The formula's value on the example, by the reference evaluator. */
bool example_satisfies(arena *scratch, const example *e, const formula *f);

/* Drops steps and propositions for as long as the formula still holds, or until it has done a fixed
 * amount of work. Returns the work, in the steps of a automata_effort. */
uint64_t example_shrink(arena *scratch, example *e, const formula *f);

#endif
