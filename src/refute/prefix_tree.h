/* A trie of prefixes, which says whether a trace starts with one of them. */
#ifndef LTLEARN_REFUTE_PREFIX_TREE_H
#define LTLEARN_REFUTE_PREFIX_TREE_H

#include "sample/sample.h"

/* Start one as `prefix_tree tree = {.edges.memory = memory}`. */
typedef struct prefix_tree {
    interner edges;      /* a node and a letter; an edge leads to the node of its number plus 1 */
    VEC(uint32_t) marks; /* by edge: of the prefix that ends there, or NOT_FOUND */
} prefix_tree;

void prefix_tree_add(prefix_tree *tree, const trace *prefix, uint32_t mark);

/* The mark of the shortest prefix with which the trace starts, or NOT_FOUND. */
uint32_t prefix_tree_find(const prefix_tree *tree, const trace *t);

#endif
