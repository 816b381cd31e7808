/* Features: small formulas seen only by their verdicts on the traces of a batch. */
#ifndef LTLEARN_HEURISTIC_FEATURE_H
#define LTLEARN_HEURISTIC_FEATURE_H

#include "search/bank.h"

/* A bank formula, perhaps under F or G. */
typedef struct feature {
    const entry *body;
    ltl_op leading; /* OP_ATOM for none */
    unsigned weight;
} feature;

typedef struct feature_set {
    interner verdicts; /* a row of lanes for each feature; no two are equal */
    VEC(feature) list;
} feature_set;

/* The features of a base layer, grown until it has about `wanted` formulas. */
feature_set features_collect(arena *memory, bank_layer *bank, size_t wanted);

uint32_t feature_build(formula_pool *pool, const feature *f);

/* A formula with different verdicts on two different words, which looks at the first step at which
 * they differ. NO_NODE if the operators do not allow one. */
uint32_t feature_between(formula_pool *pool, op_set operators, const sample *s, const trace *a,
                         const trace *b);

#endif
