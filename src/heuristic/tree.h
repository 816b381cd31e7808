/* The formulas that local search walks over. A tree never changes: a move builds new nodes along
 * one path and shares the rest, whose values on the batch are then already known. */
#ifndef LTLEARN_HEURISTIC_TREE_H
#define LTLEARN_HEURISTIC_TREE_H

#include "eval/kernels.h"

enum {
    TREE_MOST_SYMBOLS = 1 << 17,
    TREE_DEEPEST = 1000
};

typedef struct tree {
    struct tree *operand[2];
    ltl_op op;
    uint32_t label; /* a proposition; or the name of an operator node, or NO_NODE */
    uint32_t symbols, depth;
    uint64_t hash; /* of the spelling, the order of commuting operands aside */
    bool has_hole;
    uint32_t holders; /* 0 for a draft */
    uint64_t *values; /* a signature, of which `known` is set */
    row_range known;
    uint32_t number; /* in the graph that was laid out at the time `visit` */
    uint64_t visit;
} tree;

/* One thread's trees. Start one with the first three fields. */
typedef struct forest {
    arena *memory;
    const trace_batch *batch;
    op_set operators;
    uint32_t most_symbols; /* TREE_MOST_SYMBOLS, unless it is lowered */
    tree **atoms;
    tree hole;
    VEC(tree *) drafts, spare;
    uint64_t effort; /* in about nanoseconds */
} forest;

void forest_open(forest *f);

tree *tree_atom(forest *f, uint32_t proposition);

/* A draft. NULL if the operator is not allowed, an operand that it needs is NULL, or the tree would
 * be too large. */
tree *tree_new(forest *f, ltl_op op, tree *left, tree *right);

/* The same, with the operator and the name of `like`, and another operand on one side. */
tree *tree_with(forest *f, const tree *like, unsigned side, tree *operand);

/* The tree with `filler` for its hole. */
tree *tree_fill(forest *f, tree *t, tree *filler);

/* The trees of all nodes of a formula. */
tree **trees_of(forest *f, const formula *spelt);

/* Holding a tree keeps it beyond the next sweep, which frees the other drafts. Sweep before a
 * release. */
void tree_hold(tree *t);
void tree_release(forest *f, tree *t);
void forest_sweep(forest *f);

/* A signature in which these rows are right. The tree must have no hole. */
const uint64_t *tree_values(forest *f, tree *t, row_range rows);

static inline unsigned tree_arity(const tree *t) {
    return OPERATORS[t->op].arity;
}

#endif
