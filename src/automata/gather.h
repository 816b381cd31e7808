/* Gathering the invariants of a conjunction. Specifications are mostly such conjunctions, and the
 * tableau then needs one bit for all of their invariants, rather than one for each. */
#ifndef LTLEARN_AUTOMATA_GATHER_H
#define LTLEARN_AUTOMATA_GATHER_H

#include "ltl/formula.h"

/* An equivalent formula, on finite traces too, in which G a & b & G c has become b & G(a & c). */
formula gather_invariants(arena *memory, const formula *f);

#endif
