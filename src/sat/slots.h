/* An unknown syntax graph with a fixed number of slots, each of which holds one operator node.
 *
 * Nodes are numbered: the propositions, the unnamed slots, and then a slot for each named node.
 * An unnamed slot comes after its unnamed children. A named node keeps its slot, so that what
 * constraints say of it is mostly constant; it may be the child of any other slot. The slot of an
 * optional node is empty where that node is missing.
 *
 * An *open* graph stands for all graphs with more operator nodes than it has slots. Its slots hold
 * the named nodes, the root and the nodes nearest to them. One last node, the *rest*, stands for
 * all the others: a literal about it says that some of them have that operator or that edge.
 */
#ifndef LTLEARN_SAT_SLOTS_H
#define LTLEARN_SAT_SLOTS_H

#include "sat/circuit.h"
#include "task/task.h"

typedef enum side {
    SIDE_LEFT,
    SIDE_RIGHT,
    SIDE_COUNT
} side;

typedef struct slot {
    literal is[OP_COUNT]; /* by operator */
    literal binary;
    literal *child[SIDE_COUNT]; /* by node */
} slot;

/* Which graphs the slots stand for. */
typedef enum graph_extent {
    GRAPH_EXACT,
    /* The highest unnamed slots may be empty: they then have no operator, child or parent, and are
     * no nodes to a constraint. */
    GRAPH_AT_MOST,
    GRAPH_OPEN
} graph_extent;

typedef struct slot_graph {
    circuit *gates;
    uint32_t first_slot;  /* the number of propositions */
    uint32_t first_named; /* the end of the unnamed slots */
    uint32_t slots_end;
    uint32_t nodes;  /* slots_end, and one more if the graph is open */
    uint32_t rest;   /* NO_NODE unless the graph is open */
    slot *slots;     /* see slot_at */
    literal *root;   /* by node */
    literal *naming; /* by name and node, or NULL where named nodes have their own slots */
    literal *filled; /* by node: false for an empty slot */
} slot_graph;

/* Demands a well-formed graph. There must be a slot for each named node, and in an open graph at
 * least one more. */
const slot_graph *slots_new(arena *memory, circuit *gates, const task *job, uint32_t slots,
                            graph_extent extent);

/* The slots that the task's bound can need: an optional node has one even where it is missing. */
uint32_t slots_bound(const task *job);

/* The slot of a node that is no proposition. The rest has one too. */
static inline const slot *slot_at(const slot_graph *g, uint32_t node) {
    return &g->slots[node - g->first_slot];
}

literal slot_commutes(circuit *c, const slot *s);

/* Whether `child` is the left or the right child of `parent`. */
literal slots_edge(const slot_graph *g, uint32_t parent, uint32_t child);

/* Whether the node is the root or the child of a slot. */
literal slots_used(arena *scratch, const slot_graph *g, uint32_t node);

/* Reads the graph of a solution. Of an open graph it reads only the root's formula, and returns
 * false if that reaches into the rest. */
bool slots_decode(arena *memory, const slot_graph *g, assignment solution, syntax_graph *graph);

#endif
