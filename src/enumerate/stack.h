/* The graph that is being enumerated: the propositions, and then a stack of operator nodes, each
 * with its values on the screen. */
#ifndef LTLEARN_ENUMERATE_STACK_H
#define LTLEARN_ENUMERATE_STACK_H

#include "enumerate/screen.h"

enum {
    ENUMERATION_MOST_NODES = 32
};

typedef struct stacked_node {
    ltl_node node;
    uint32_t parents;  /* kept by the caller, for propositions */
    uint32_t spelling; /* its number in the pool, or NOT_FOUND until that is needed */
    uint64_t symbols;  /* written out */
    uint64_t rank;     /* depends on its formula alone */
    screen_row verdicts;
    const uint64_t *signature; /* NULL until it is needed */
    uint64_t *room;            /* for the signature */
} stacked_node;

typedef struct node_stack {
    arena *memory;
    const screen *shown;
    universe over;
    stacked_node *items;
    uint32_t count, propositions;
    formula_pool pool;
    interner compared;     /* pairs of spellings */
    VEC(bool) equivalent;  /* for each pair */
    uint32_t *numbers;     /* scratch */
    ltl_node *nodes;       /* of the graph last extracted */
    op_set may_give[2][4]; /* by value, and then by those of the operands, the left in bit 0 */
} node_stack;

node_stack stack_new(arena *memory, const screen *shown, universe over);

/* There is room for ENUMERATION_MOST_NODES. To pop, lower `count`. */
void stack_push(node_stack *s, ltl_node node);

/* The operators that may make a wanted formula of these operands; `right` may be NO_NODE. */
op_set stack_root_operators(const node_stack *s, uint32_t left, uint32_t right);

/* Whether the node's spelling alone shows that, without constraints, some other graph is at least
 * as good as any that has it. Of two that differ in the order of operands, one stays. */
bool stack_is_needless(const node_stack *s, ltl_node node);

/* Whether the top node is proved equivalent to another node. */
bool stack_top_is_repeat(node_stack *s);

/* The operator nodes with the propositions that have parents. The root is the top node, or else the
 * one such proposition. Valid until the next call. */
formula stack_extract(node_stack *s);

#endif
