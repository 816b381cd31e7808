/* Choosing a library formula for a hole, by lexicase selection (Spector, 2012): traces are taken in
 * random order, and each drops the formulas that would get it wrong, unless it would drop all. */
#ifndef LTLEARN_HEURISTIC_LEXICASE_H
#define LTLEARN_HEURISTIC_LEXICASE_H

#include "base/random.h"
#include "heuristic/training.h"
#include "heuristic/tree.h"

typedef struct selector selector;

/* `priced` is the training batch, with the price of an error on each trace as its weight. */
selector *selector_new(forest *trees, const training *from, const trace_batch *priced, rng *dice);

typedef struct selection_terms {
    const uint64_t *wrong; /* a row: the traces that want mending */
    unsigned heaviest;     /* of the library's weights */
    int64_t symbol_price;
    int64_t allowance; /* for the errors of the whole tree, and the weight of the filler */
} selection_terms;

/* An entry of the library for the tree's hole, or NULL if none is likely to keep to the allowance.
 */
const entry *selector_choose(selector *s, tree *t, selection_terms terms);

#endif
