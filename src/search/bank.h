/* The bank: bottom-up enumeration modulo observational equivalence. For each signature on the batch
 * it keeps a lightest formula that has it, in levels by weight.
 *
 * It comes in layers. The base is built from propositions. Each further layer adds one shared
 * subformula as a leaf that weighs nothing, and holds the formulas that use this leaf.
 */
#ifndef LTLEARN_SEARCH_BANK_H
#define LTLEARN_SEARCH_BANK_H

#include "search/size_level.h"

/* Which formulas there are, and what they weigh. A leaf weighs 0 and a unary operator 1. */
typedef struct grammar {
    op_set operators;
    unsigned binary_weight;   /* 2 to count edges or symbols, 1 to count operator nodes */
    size_measure measure;     /* with SIZE_EDGES, a -> a weighs 1 */
    bool keeps_smaller;       /* keep a heavier formula too, if it is smaller in `measure` */
    const bool *propositions; /* those allowed; NULL for all */
} grammar;

typedef struct {
    uint32_t hash, number_plus_one;
} bank_slot;

typedef struct bank_layer {
    arena *memory, *index_memory;
    const trace_batch *batch;
    const grammar *language;
    const struct bank_layer *below;
    unsigned height; /* the number of layers below */
    bool hasty;      /* too short-lived to look for its formulas in the layers below */
    bool is_open;    /* its leaves are unknown */
    VEC(size_level) levels;
    unsigned complete;  /* the levels of smaller weights are complete */
    uint64_t allowance; /* the effort that a level which is not needed may take */
    uint64_t unpolled;
    size_t count;
    VEC(bank_slot) slots;
} bank_layer;

bank_layer *bank_new(arena *memory, const trace_batch *batch, const grammar *language);

/* Empties the layer and makes it a base of these propositions. If they are `tracked`, the one at
 * place i in the list is leaf i. */
void bank_start(bank_layer *l, const uint32_t *atoms, uint32_t count, bool tracked);

/* A new base of all the propositions that the grammar allows. */
bank_layer *bank_over_propositions(arena *memory, const trace_batch *batch,
                                   const grammar *language);

/* Empties the layer and puts it on `below`. Then add its leaves, before anything is grown. */
void bank_stack(bank_layer *l, const bank_layer *below);

/* Leaves without a signature are unknown, and make an open layer, which keeps every formula. It has
 * no other leaves, and no layer on it. */
void bank_add_shared(bank_layer *l, const entry *shared, const uint64_t *signature, usage leaf);

/* Whether the layer, or one below, has a formula with this signature that is lighter than `weight`,
 * and no larger than `size`. */
bool bank_has_lighter(const bank_layer *l, const uint64_t *signature, unsigned weight,
                      uint32_t size);

/* Completes the levels up to this weight. The layers below must reach as far. */
void bank_grow(bank_layer *l, unsigned weight);

/* Indexes the levels up to this weight. */
void bank_index(bank_layer *l, unsigned weight);

/* Whether a level of so many formulas, which the search could do without, takes at most `words`
 * and a small part of the memory limit. */
bool bank_can_afford(const bank_layer *l, size_t count, size_t words);

/* How many times larger the last level is than the one before. */
double bank_growth(const bank_layer *l);

/* The size of the level of this weight, or an estimate if it is the next to be grown. */
size_t bank_likely_count(const bank_layer *l, unsigned weight);

/* A weight that no formula of the base layer exceeds, however far it is grown; or UINT32_MAX. */
unsigned bank_heaviest(const bank_layer *l);

static inline const size_level *bank_level(const bank_layer *l, unsigned weight) {
    return &l->levels.items[weight];
}

#endif
