/* Numbers in constraints and objectives, over an unknown graph. */
#ifndef LTLEARN_SAT_QUANTITY_H
#define LTLEARN_SAT_QUANTITY_H

#include "sat/linear.h"
#include "sat/matrix.h"

typedef struct quantity {
    linear sum;
    literal may_exceed; /* it counts tuples in the rest, so it is any number from `sum` upwards */
} quantity;

quantity *quantity_constant(atom_universe *u, int64_t value);

/* The number of tuples. */
const quantity *quantity_count(atom_universe *u, const matrix *m);

/* Adds `other` to `total` where the condition holds. */
void quantity_add(atom_universe *u, quantity *total, literal condition, const quantity *other);

literal quantity_less(atom_universe *u, const quantity *a, const quantity *b);
literal quantity_equal(atom_universe *u, const quantity *a, const quantity *b);

#endif
