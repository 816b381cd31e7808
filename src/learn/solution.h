/* A graph that fits, kept in an arena of its own, with what is known about it. */
#ifndef LTLEARN_LEARN_SOLUTION_H
#define LTLEARN_LEARN_SOLUTION_H

#include "learn/member.h"

typedef struct solution {
    arena *memory;
    syntax_graph graph;
    bool is_optimal;
    bool is_approved; /* by the refuter */
    uint64_t lower_bound;
    engine_id finder, prover; /* of the graph and of the bound */

    uint64_t size;

    /* Set by the final check. */
    const int64_t *costs;
    size_t cost_count;   /* 0 until then */
    const size_t *wrong; /* the misclassified occurrences */
    size_t errors;       /* their count */
} solution;

/* Copies the graph. */
solution *solution_new(arena *kept, const task *job, const syntax_graph *graph, engine_id finder);

/* Takes NULL. */
void solution_free(solution *s);

/* Runs the final check, unless it has passed one that was as strict. */
void solution_verify(solution *s, const task *job);

#endif
