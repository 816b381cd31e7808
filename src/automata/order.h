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

/* A bad order can cost exponentially more than a good one. So the orders take turns with a growing
 * allowance, which costs a constant factor over the best of them. */
enum {
    FIRST_ORDER_ALLOWANCE = 1 << 17,
    ORDER_ALLOWANCE_GROWTH = 4
};

/* A distinct place below f->count for each node. Parents come before their children. */
uint32_t *order_places(arena *memory, const formula *f, order_kind kind);

#endif
