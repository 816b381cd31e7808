/* From a tree to the syntax graph that the rules and the size measure see, and back. */
#ifndef LTLEARN_HEURISTIC_LAYOUT_H
#define LTLEARN_HEURISTIC_LAYOUT_H

#include "constraint/program.h"
#include "heuristic/tree.h"

typedef struct layout_slot {
    uint64_t visit;
    uint32_t number;
} layout_slot;

/* Start one with the first two fields, and then call layout_load. */
typedef struct layout {
    forest *trees;
    const program *rules;
    bool merges;  /* equal subformulas are one node, unless they have different names */
    tree **homes; /* by name: what a required node is while it lies outside the formula */
    uint32_t *named;
    uint32_t inside; /* the nodes that lie in the root's formula */
    VEC(ltl_node) nodes;
    VEC(bool) has_name;
    VEC(layout_slot) table;
    uint64_t visit;
    bool is_outside;
    syntax_graph graph;
} layout;

/* The graph's formula as a draft, or NULL if it is too large. Its `named` may be NULL. With
 * `keeps_homes`, a required node that leaves the formula has the operands that it has here, and
 * otherwise a proposition. */
tree *layout_load(layout *l, const syntax_graph *graph, bool keeps_homes);

/* Valid until the next call. Where two nodes claim one name, the first gets it. */
const syntax_graph *layout_graph(layout *l, tree *root);

#endif
