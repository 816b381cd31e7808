/* Shrinking a formula that fits, by large-neighbourhood search: cut a hole in it, drop some of the
 * operands on the way there, and let the exact search fill the hole with less than was taken. */
#ifndef LTLEARN_HEURISTIC_SHRINK_H
#define LTLEARN_HEURISTIC_SHRINK_H

#include "base/random.h"
#include "search/cegis.h"

/* Start one with the first three fields and `contexts.memory` set. */
typedef struct shrinker {
    arena *memory;
    cegis_loop *exact; /* weighs a binary operator 2 */
    const batched_sample *whole;
    rng dice;
    interner contexts;   /* hashes of those tried */
    VEC(unsigned) tried; /* for each, the first weight not yet asked for */
} shrinker;

/* Tries one random cut, with a filling that weighs at most `reach`. If that gives a smaller tree,
 * it replaces *f with a formula in `memory`, and returns true. */
bool shrink_once(shrinker *s, arena *memory, formula *f, unsigned reach);

#endif
