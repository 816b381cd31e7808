/* The size of an unknown graph, in each measure. */
#ifndef LTLEARN_SAT_SIZE_H
#define LTLEARN_SAT_SIZE_H

#include "sat/linear.h"
#include "sat/slots.h"

/* Tree sizes stop at this many bits, which no formula that can be written out reaches. They are
 * exact in a graph with fewer slots. */
enum {
    TREE_SIZE_BITS = 60
};

/* The size; of an open graph, a lower bound on it. */
linear size_encode(arena *memory, const slot_graph *g, size_measure measure);

/* A lower bound on the tree size of a graph without named nodes, which propagates better than the
 * exact size does. */
linear size_tree_estimate(arena *memory, const slot_graph *g);

/* The filled slots, and one for the rest of an open graph. */
linear size_operator_nodes(arena *memory, const slot_graph *g);

#endif
