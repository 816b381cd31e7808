/* The size of an unknown graph, in each measure. */
#ifndef LTLEARN_SAT_SIZE_H
#define LTLEARN_SAT_SIZE_H

#include "sat/linear.h"
#include "sat/slots.h"

/* The size; of an open graph, a lower bound on it. */
linear size_encode(arena *memory, const slot_graph *g, size_measure measure);

/* A lower bound on the tree size of a graph without named nodes, which propagates better than the
 * exact size does. */
linear size_tree_estimate(arena *memory, const slot_graph *g);

/* The filled slots, and one for the rest of an open graph. */
linear size_operator_nodes(arena *memory, const slot_graph *g);

#endif
