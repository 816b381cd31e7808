/* Shared subformulas of which only the signatures were kept. Keeping their spelling would cost more
 * than refuting them, so it is found again for the one set that wins. */
#ifndef LTLEARN_SEARCH_RESPELLING_H
#define LTLEARN_SEARCH_RESPELLING_H

#include "search/skeleton.h"
#include "search/worker.h"

typedef struct bare_leaf {
    uint64_t *signature;
    entry spelling;
    workshop space; /* holds the parts of the spelling */
} bare_leaf;

/* Start one as {0}. */
typedef struct leaf_set {
    bare_leaf leaves[MOST_HOLES];
    unsigned count;
} leaf_set;

/* Makes room for so many signatures. */
void leaf_set_resize(worker *w, leaf_set *set, unsigned count);

/* Makes `top` a layer on `base` with the first `count` leaves, tracked from `first_leaf` on. */
void leaf_set_stack(const leaf_set *set, unsigned count, unsigned first_leaf, bank_layer *top,
                    const bank_layer *base);

/* Spells each leaf as a lightest tree over the base and the leaves before it, unless the worker
 * finishes first. There must be one, and the base must be prepared for its weight. */
void leaf_set_respell(worker *w, leaf_set *set, const bank_layer *base, unsigned scan_weight);

#endif
