/* The meaning of the operators, one step at a time, on decision diagrams. */
#ifndef LTLEARN_AUTOMATA_UNFOLD_H
#define LTLEARN_AUTOMATA_UNFOLD_H

#include "automata/bdd.h"
#include "ltl/formula.h"

/* Whether the operator holds if it is put off for ever, or past the end of a finite trace. */
static inline bool op_is_weak(ltl_op op) {
    return op == OP_ALWAYS || op == OP_WEAK_UNTIL || op == OP_RELEASE;
}

/* The value of a node that is no proposition. `now` has those of its operands at this step, and
 * `later` is its own at the next step, or for X its operand's. */
bdd bdd_unfold(bdds *d, ltl_node node, const bdd *now, bdd later);

#endif
