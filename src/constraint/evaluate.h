/* The reference evaluator of constraints on one syntax graph. It shares nothing with the grounder.
 */
#ifndef LTLEARN_CONSTRAINT_EVALUATE_H
#define LTLEARN_CONSTRAINT_EVALUATE_H

#include "constraint/program.h"

/* The index of the first fact that fails on the graph, or NOT_FOUND. */
uint32_t program_first_failure(arena *scratch, const program *rules, const syntax_graph *graph);

/* Sets one cost for each of the program's priorities. The size is not included. */
void program_costs(arena *scratch, const program *rules, const syntax_graph *graph, int64_t *costs);

#endif
