/* A task at a fixed number of slots, as clauses and costs. It knows no solver. */
#ifndef LTLEARN_SAT_ENCODING_H
#define LTLEARN_SAT_ENCODING_H

#include "sat/linear.h"
#include "sat/slots.h"

/* The cost at one priority. In an open graph it is a lower bound. */
typedef struct level_cost {
    linear sum;
    literal unbounded; /* it subtracts a count of tuples in the rest, so it may be any lower */
} level_cost;

typedef struct encoding {
    arena *memory;
    const task *job;
    circuit *gates;
    const slot_graph *graph;
    size_t level_count;
    level_cost *levels; /* by priority, highest first; the last includes the size */
    linear estimate;    /* at most the last level's sum, and quicker to propagate */
} encoding;

/* Writes the clauses of a well-formed graph (see slots_new) that meets the facts. */
encoding *encoding_new(arena *memory, clause_sink sink, const task *job, uint32_t slots,
                       graph_extent extent);

/* About how many clauses a graph and this many steps of traces take. The rules come on top. */
double encoding_estimate(const task *job, uint32_t slots, uint64_t steps);

/* Whether the formula misclassifies this trace of the sample. It rules out no graph. */
literal encoding_misclassifies(encoding *e, uint32_t index);

/* Whether the costs are lexicographically below `limit`, which may hold ±LINEAR_INFINITY. */
literal encoding_cheaper(encoding *e, const int64_t *limit);

/* Sets the cost of each level in a solution. */
void encoding_costs(const encoding *e, assignment solution, int64_t *costs);

#endif
