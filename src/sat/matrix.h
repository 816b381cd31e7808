/* Relations over the nodes of an unknown graph, as sparse matrices of literals.
 *
 * In an open graph (see slots.h) a tuple that mentions the rest says that the relation has some
 * tuple of that form. Where this does not settle a result, as when two such tuples may or may not
 * be the same, the result depends on a new input. Every real graph gives those inputs values that
 * make all results true to it, so what no values allow, no graph allows.
 */
#ifndef LTLEARN_SAT_MATRIX_H
#define LTLEARN_SAT_MATRIX_H

#include "constraint/program.h"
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

/* An empty matrix, to put cells into in order of tuple. */
matrix *matrix_new(atom_universe *u, uint32_t arity);
void matrix_put(atom_universe *u, matrix *m, uint64_t tuple, literal present);

bool matrix_mentions_rest(const atom_universe *u, const matrix *m, uint64_t tuple);

/* Whether the relation has a tuple. */
literal matrix_some(atom_universe *u, const matrix *m);

/* One of TERM_TRANSPOSE to TERM_JOIN, but not TERM_REFLEXIVE_CLOSURE. */
const matrix *matrix_apply(atom_universe *u, term_kind kind, const matrix *a, const matrix *b);
const matrix *matrix_if(atom_universe *u, literal condition, const matrix *a, const matrix *b);

#endif
