/* The triggers of a formula, and its support as a function of how often they occur.
 * docs/reference/mining.md has the definition. */
#ifndef LTLEARN_MINE_TRIGGERS_H
#define LTLEARN_MINE_TRIGGERS_H

#include "ltl/formula.h"

typedef enum support_kind {
    SUPPORT_AT_START, /* counts the traces at whose first step the node `left` holds */
    SUPPORT_ANYWHERE, /* counts the steps at which it holds */
    SUPPORT_LEAST,    /* of the terms `left` and `right` */
    SUPPORT_GREATEST
} support_kind;

typedef struct support_term {
    support_kind kind;
    uint32_t left, right;
} support_term;

/* Operands come first, and the last term is the support. */
typedef struct support_rule {
    const support_term *terms;
    uint32_t count;
    bool has_trigger; /* otherwise the one term counts the traces on which the formula holds */
} support_rule;

static inline bool support_term_counts(support_term term) {
    return term.kind == SUPPORT_AT_START || term.kind == SUPPORT_ANYWHERE;
}

/* Adds the triggers to the pool. It recurses, so the formula must be small when written out. */
support_rule triggers_find(arena *memory, formula_pool *pool, uint32_t root);

/* `counts` has an entry for each term. This fills in those of the terms that do not count. */
uint64_t support_of(const support_rule *rule, uint64_t *counts);

#endif
