/* Orders of the variables of a decision diagram. Each suits some formulas, and none suits all. */
#ifndef LTLEARN_AUTOMATA_ORDER_H
#define LTLEARN_AUTOMATA_ORDER_H

#include "ltl/formula.h"

typedef enum order_kind {
    ORDER_BY_FIRST_USE, /* each subformula beside its propositions, and those as first used */
    ORDER_BY_DELAY,     /* by how many X deep a subformula is: this interleaves chains of X */
    ORDER_BY_LAST_USE,
    ORDER_COUNT
} order_kind;

/* A distinct place below f->count for each node. Parents come before their children. */
uint32_t *order_places(arena *memory, const formula *f, order_kind kind);

#endif
