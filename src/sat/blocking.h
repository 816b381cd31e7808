/* Whether an unknown graph spells a given formula, the order of commuting operands aside. */
#ifndef LTLEARN_SAT_BLOCKING_H
#define LTLEARN_SAT_BLOCKING_H

#include "sat/slots.h"

/* Holds for every graph whose root spells the formula, however it shares its nodes. In an open
 * graph it holds only if the formula lies within the slots. */
literal blocking_spells(arena *scratch, const slot_graph *g, const formula *f);

#endif
