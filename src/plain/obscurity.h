/* The one measure of how hard a spelling is to read. A plain formula has the obscurity 0. */
#ifndef LTLEARN_PLAIN_OBSCURITY_H
#define LTLEARN_PLAIN_OBSCURITY_H

#include "ltl/formula.h"

/* What the measure needs to know of an operand. All zero, it stands for a proposition. */
typedef struct look {
    ltl_op op;
    bool is_negated_atom;
    uint8_t load;   /* how much there is to turn round in one's head, if it is negated */
    uint8_t twists; /* the implications in it, and negations of more than a proposition */
} look;

/* Of an operator over these operands. One that it lacks is all zero. */
look look_of(ltl_op op, look left, look right);

/* What that operator adds to the obscurity of its operands. */
unsigned obscurity_added(ltl_op op, look left, look right);

/* For each node, the sum over its formula written out. That may be infinite. */
double *obscurities(arena *memory, const formula *f);

#endif
