/* Simulated annealing: one round, which can be paused. */
#ifndef LTLEARN_HEURISTIC_ANNEAL_H
#define LTLEARN_HEURISTIC_ANNEAL_H

#include "heuristic/report.h"

typedef struct annealing annealing;

/* Where a round starts: from a graph, whose `named` may be NULL; or else from a chain, if there is
 * effort for one; or else afresh. */
typedef struct origin {
    const syntax_graph *graph;
    uint64_t chain_effort;
    unsigned chain_attempt;
} origin;

/* A round in the arena, with settings from the seed. It is of no use once the training batch has
 * changed. */
annealing *anneal_open(arena *memory, const landscape *land, uint64_t seed, origin from,
                       findings *out);

/* Goes on until the findings' effort reaches `until`. True if the round has ended. */
bool anneal_run(annealing *a, uint64_t until);

/* The present formula, or NULL. It is valid until the round goes on. */
const syntax_graph *anneal_graph(annealing *a);

#endif
