/* The numbers in constraints and objectives, as circuits. */
#ifndef LTLEARN_SAT_QUANTITY_H
#define LTLEARN_SAT_QUANTITY_H

#include "constraint/program.h"
#include "sat/linear.h"
#include "sat/matrix.h"

typedef struct quantity {
    linear sum;
    /* Where it counts tuples in the rest, it may be any number from `sum` upwards. */
    literal may_exceed;
    literal may_fall_short; /* likewise downwards, after arithmetic */
} quantity;

quantity *quantity_constant(atom_universe *u, int64_t value);
const quantity *quantity_count(atom_universe *u, const matrix *m);

/* Adds `other` to `total` where the condition holds. */
void quantity_add(atom_universe *u, quantity *total, literal condition, const quantity *other);

/* The value of a term of arithmetic, from those of its operands. */
const quantity *quantity_apply(atom_universe *u, const term *t, const quantity *a,
                               const quantity *b);

literal quantity_less(atom_universe *u, const quantity *a, const quantity *b);

#endif
