/* Which nodes of an unknown graph spell one formula, the order of commuting operands aside. */
#ifndef LTLEARN_SAT_ALIKE_H
#define LTLEARN_SAT_ALIKE_H

#include "sat/matrix.h"
#include "sat/slots.h"

/* The relation @alike. In an open graph, a pair that reaches into the rest is left free. */
const matrix *alike_encode(atom_universe *atoms, const slot_graph *g);

#endif
