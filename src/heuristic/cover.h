/* A quick formula that fits, with no claim to be small: a greedy cover by features. */
#ifndef LTLEARN_HEURISTIC_COVER_H
#define LTLEARN_HEURISTIC_COVER_H

#include "search/cegis.h"

typedef struct cover_plan {
    ltl_op outer;     /* OP_OR for a disjunction of conjunctions, OP_AND for the reverse */
    size_t bank_size; /* about so many formulas serve as features */
    uint64_t until;   /* give up when the CEGIS loop's effort reaches this */
} cover_plan;

/* A node of the pool, or NO_NODE. With !, X or WX, and one of & | -> allowed, it fails only for
 * effort. */
uint32_t cover_sample(arena *scratch, cegis_loop *loop, const task *job, formula_pool *pool,
                      cover_plan plan);

#endif
