/* The fast evaluator of constraints, for local search. It also says how far a graph is from meeting
 * the facts. Where the plan is not whole or the graph is large, it asks the reference evaluator. */
#ifndef LTLEARN_CONSTRAINT_SCORE_H
#define LTLEARN_CONSTRAINT_SCORE_H

#include "constraint/plan.h"

typedef struct scorer scorer;

/* For one thread. */
scorer *scorer_new(arena *memory, const rule_plan *plan);

/* Turns to a graph, which it keeps by reference. */
void scorer_load(scorer *s, const syntax_graph *graph);

/* 0 if the graph meets the facts, and otherwise about the number of tuples that are in the way. It
 * may stop counting beyond `enough`. */
int64_t scorer_violation(scorer *s, int64_t enough);

/* As program_costs. */
void scorer_costs(scorer *s, int64_t *costs);

/* Counted work so far, in about nanoseconds. */
uint64_t scorer_effort(const scorer *s);

#endif
