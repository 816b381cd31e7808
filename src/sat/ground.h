/* Grounding: constraints and objectives become circuits over an unknown graph. It raises
 * LTLEARN_BAD_INPUT for one that expands too far. */
#ifndef LTLEARN_SAT_GROUND_H
#define LTLEARN_SAT_GROUND_H

#include "sat/quantity.h"
#include "sat/slots.h"

typedef struct grounder grounder;

/* The literals outlive the arena; the quantities do not. */
grounder *grounder_new(arena *memory, const slot_graph *g, const program *rules);

/* Whether the fact holds. This demands nothing. */
literal ground_fact(grounder *g, const fact *rule);

/* The objective's amount. */
const quantity *ground_objective(grounder *g, const objective *goal);

/* For each slot of a closed graph, whether anything grounded so far tells its left child from its
 * right one. Where nothing does, swapping them changes no fact, no amount and none of these. */
const literal *grounder_sided_slots(const grounder *g);

#endif
