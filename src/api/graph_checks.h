/* What learning, checking and mining share about a syntax graph and its constraints. */
#ifndef LTLEARN_API_GRAPH_CHECKS_H
#define LTLEARN_API_GRAPH_CHECKS_H

#include "api/problem.h"
#include "sat/conform.h"

/* sat_conform, with the final check on the syntax graph that it finds. */
conformity conform_checked(arena *scratch, const program *rules, const formula *f,
                           op_set operators);

/* Gives a note for each named node that lies outside the formula. */
void note_outsiders(const ltlearn_problem *problem, arena *scratch, const program *rules,
                    const syntax_graph *graph);

#endif
