/* The expansion laws on decision diagrams. */
#ifndef LTLEARN_AUTOMATA_UNFOLD_H
#define LTLEARN_AUTOMATA_UNFOLD_H

#include "automata/bdd.h"
#include "ltl/formula.h"

/* The carry past the end of a finite trace, or of a fixed point that is put off for ever. */
static inline bdd bdd_final_carry(ltl_op op) {
    return OPERATORS[op].weak ? BDD_TRUE : BDD_FALSE;
}

/* The value of a node that is no proposition. `now` has those of its operands at this step. */
bdd bdd_unfold(bdds *d, ltl_node node, const bdd *now, bdd carry);

#endif
