/* How many bits Alloy's integers need, so that no number in a model wraps. */
#ifndef LTLEARN_WRITE_ALLOY_WIDTH_H
#define LTLEARN_WRITE_ALLOY_WIDTH_H

#include "constraint/program.h"

/* For the rules on so many nodes, and for one further number. Raises if Alloy has too few. */
unsigned alloy_bit_width(arena *memory, const program *rules, uint64_t nodes, uint64_t further);

#endif
