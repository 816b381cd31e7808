/* One turn of the structure engine. Each method solves a relaxation of the task, from the start in
 * every turn, and gives up when its allowance is spent. */
#ifndef LTLEARN_STRUCTURE_ATTEMPT_H
#define LTLEARN_STRUCTURE_ATTEMPT_H

#include "engine/engine.h"
#include "shape/hints.h"

typedef struct attempt {
    arena *memory;
    board *known;
    const task *job;
    int64_t left; /* of the allowance, in about nanoseconds */
    int64_t next_poll;
    bool is_futile; /* no allowance would do more */
} attempt;

/* False once the allowance is spent. */
bool attempt_spend(attempt *a, uint64_t effort);

/* Whether an earlier answer says as much. */
bool attempt_is_covered(attempt *a, const formula *f);

/* Posts a graph that fits, if it keeps to the task's operators, bound and facts. */
void attempt_offer(attempt *a, const syntax_graph *graph);

/* Each returns whether it has proved that nothing beats the board's best. */
bool solve_invariant(attempt *a);
bool solve_weakening(attempt *a);
bool solve_extension(attempt *a);

#endif
