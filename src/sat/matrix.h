/* Relations over the nodes of an unknown graph, as sparse matrices of literals.
 *
 * In an open graph (see slots.h) a tuple that mentions the rest says that the relation has some
 * tuple of that form. Where this does not settle a result, as when two such tuples may or may not
 * be the same, the result depends on a new input. Every real graph gives those inputs values that
 * make all results true to it, so what no values allow, no graph allows.
 */
#ifndef LTLEARN_SAT_MATRIX_H
#define LTLEARN_SAT_MATRIX_H

#include "base/source.h"
#include "sat/circuit.h"

typedef struct atom_universe {
    arena *memory;
    circuit *gates;
    uint32_t nodes;
    uint32_t rest;  /* the last node, or NO_NODE */
    span place;     /* of the constraint being grounded */
    uint64_t steps; /* spent on it so far */
} atom_universe;

typedef struct cell {
    uint64_t tuple; /* its nodes as digits to the base `nodes` */
    literal present;
} cell;

/* Once finished, the cells are in order of tuple, and none is constantly absent. */
typedef struct matrix {
    uint32_t arity;
    VEC(cell) cells;
} matrix;

/* Counts work, polls the budget, and raises LTLEARN_BAD_INPUT if the constraint takes too much. */
void universe_spend(atom_universe *u, uint64_t steps);

/* An empty matrix. Put cells into it in any order, and then finish it; a tuple that was put several
 * times is present if any of them is. */
matrix *matrix_new(atom_universe *u, uint32_t arity);
void matrix_put(atom_universe *u, matrix *m, uint64_t tuple, literal present);
const matrix *matrix_finish(atom_universe *u, matrix *m);

bool matrix_mentions_rest(const atom_universe *u, const matrix *m, uint64_t tuple);

/* Whether the relation has a tuple. */
literal matrix_some(atom_universe *u, const matrix *m);

const matrix *matrix_transpose(atom_universe *u, const matrix *a);
const matrix *matrix_closure(atom_universe *u, const matrix *a);
const matrix *matrix_union(atom_universe *u, const matrix *a, const matrix *b);
const matrix *matrix_difference(atom_universe *u, const matrix *a, const matrix *b);
const matrix *matrix_intersection(atom_universe *u, const matrix *a, const matrix *b);
const matrix *matrix_override(atom_universe *u, const matrix *a, const matrix *b);
const matrix *matrix_product(atom_universe *u, const matrix *a, const matrix *b);
const matrix *matrix_domain(atom_universe *u, const matrix *set, const matrix *a); /* set <: a */
const matrix *matrix_range(atom_universe *u, const matrix *a, const matrix *set);  /* a :> set */
const matrix *matrix_join(atom_universe *u, const matrix *a, const matrix *b);
const matrix *matrix_if(atom_universe *u, literal condition, const matrix *a, const matrix *b);

#endif
