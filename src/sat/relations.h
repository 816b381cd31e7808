/* The relations of the constraint language over an unknown graph. Each is computed once, so that
 * the closures inside a quantifier cost nothing after the first binding. */
#ifndef LTLEARN_SAT_RELATIONS_H
#define LTLEARN_SAT_RELATIONS_H

#include "sat/matrix.h"
#include "sat/slots.h"

typedef struct relations {
    atom_universe atoms;
    const slot_graph *graph;
    interner recipes;
    VEC(const matrix *) results; /* numbered like `recipes` */
} relations;

relations relations_new(arena *memory, const slot_graph *g);

/* A relation without operands other than TERM_NONE; `value` is as in its term. */
const matrix *relations_basic(relations *r, term_kind kind, int64_t value);

/* One of TERM_TRANSPOSE to TERM_JOIN. b is NULL where there is one operand. */
const matrix *relations_apply(relations *r, term_kind kind, const matrix *a, const matrix *b);

/* The set of one node. Each call for the rest gives some node of it, unrelated to earlier ones. */
const matrix *relations_node(relations *r, uint32_t node);

#endif
