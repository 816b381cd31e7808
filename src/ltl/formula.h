/* Formulas as DAGs, and their sizes. */
#ifndef LTLEARN_LTL_FORMULA_H
#define LTLEARN_LTL_FORMULA_H

#include "base/interner.h"
#include "ltl/operator.h"

#define NO_NODE UINT32_MAX
#define NO_BOUND UINT32_MAX /* on the number of operator nodes */

enum {
    /* Of brackets and unary operators in a text. Binary operators chain without limit. */
    FORMULA_DEPTH_LIMIT = 2500
};

/* For OP_ATOM, `left` is the proposition. A child that the operator lacks is NO_NODE. */
typedef struct ltl_node {
    ltl_op op;
    uint32_t left, right;
} ltl_node;

/* The left (0) or right (1) child. */
static inline uint32_t node_operand(ltl_node node, unsigned side) {
    return side ? node.right : node.left;
}

/* Children come before their parents, and a proposition has at most one node. Two operator nodes
 * may spell the same subformula, and a node may lie outside the root's formula. */
typedef struct formula {
    const ltl_node *nodes;
    uint32_t count, root;
} formula;

typedef enum size_measure {
    SIZE_EDGES, /* distinct (parent, child) pairs */
    SIZE_NODES, /* operator nodes, and the propositions that occur */
    SIZE_TREE   /* symbols of the root's formula written out; stops at UINT64_MAX */
} size_measure;

/* Edges and nodes count every node held, also outside the root's formula. */
uint64_t formula_size(arena *scratch, const formula *f, size_measure measure);
uint32_t formula_operator_nodes(const formula *f);
op_set formula_operators(const formula *f);

/* The node whose value at the next step is this node's carry. */
static inline uint32_t formula_carried(const formula *f, uint32_t node) {
    return op_is_shift(f->nodes[node].op) ? f->nodes[node].left : node;
}

/* For each node, whether it is the root or lies below it. */
bool *formula_reached(arena *memory, const formula *f);

formula formula_copy(arena *memory, const formula *f);

/* A copy with only the nodes that are `held`, which include the root, and those below them. It
 * marks the latter as held too, and sets the new number of each. */
formula formula_compact(arena *memory, const formula *f, bool *held, uint32_t *numbers);

/* Builds formulas in which equal subformulas are one node, so that equal numbers mean equal
 * formulas. With `unordered`, a & b and b & a are one too. */
typedef struct formula_pool {
    interner table;
    VEC(ltl_node) nodes;
    bool unordered;
} formula_pool;

formula_pool pool_new(arena *memory, bool unordered);
uint32_t pool_node(formula_pool *pool, ltl_op op, uint32_t left, uint32_t right);
uint32_t pool_atom(formula_pool *pool, uint32_t proposition);

/* Adds a node of another formula, whose operands have these numbers in the pool. */
uint32_t pool_mapped(formula_pool *pool, ltl_node node, const uint32_t *numbers);

/* Adds the root's formula, and returns its number. */
uint32_t pool_add(formula_pool *pool, const formula *f);

/* The formula below `root` alone, numbered left to right. */
formula pool_extract(arena *memory, const formula_pool *pool, uint32_t root);

/* The root's formula, with equal subformulas as one node, whatever the order of commuting operands.
 */
formula formula_merged(arena *memory, const formula *f);

#endif
