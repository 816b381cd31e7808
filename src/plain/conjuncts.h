/* Reading nested Boolean operators as one list of conjuncts. A disjunction is the negation of such
 * a list. */
#ifndef LTLEARN_PLAIN_CONJUNCTS_H
#define LTLEARN_PLAIN_CONJUNCTS_H

#include "ltl/formula.h"

/* A subformula, or its negation. */
typedef struct signed_node {
    uint32_t node;
    bool negated;
} signed_node;

static inline signed_node signed_opposite(signed_node s) {
    return (signed_node){s.node, !s.negated};
}

/* Start one as `conjuncts list = {.memory = memory}`. */
typedef struct conjuncts {
    arena *memory;
    VEC(signed_node) members, pending;
} conjuncts;

/* Sets the members to at most `most` conjuncts of `whole`, left to right, with the negations around
 * each removed: those of !(a -> (b | c)) are a, !b and !c. It does not look into a node that is
 * `closed`, unless that is the whole. `closed` may be NULL. */
void conjuncts_find(conjuncts *list, const ltl_node *nodes, signed_node whole, const bool *closed,
                    size_t most);

#endif
