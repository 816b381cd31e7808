/* Symmetry breaking: clauses that rule out a graph only if another that is as good remains. */
#ifndef LTLEARN_SAT_SYMMETRY_H
#define LTLEARN_SAT_SYMMETRY_H

#include "sat/slots.h"

/* Leaves one numbering of the unnamed slots. Always sound, since nothing can see the numbers. */
void symmetry_order_slots(const slot_graph *g);

/* Orders commuting operands, but not in the slots that are `sided`. Sound if no constraint
 * tells l from r in the others, since listing does not either. It agrees with the order of slots,
 * which puts the left child higher where it has the choice. */
void symmetry_order_operands(const slot_graph *g, const literal *sided);

/* Forbids two slots with the same operator and children. Sound where there are no constraints:
 * merging them keeps the formula, with fewer nodes and no greater size. */
void symmetry_forbid_twins(const slot_graph *g);

#endif
