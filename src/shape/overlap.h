/* The nodes of a weakening that may come to spell the same as another old node. */
#ifndef LTLEARN_SHAPE_OVERLAP_H
#define LTLEARN_SHAPE_OVERLAP_H

#include "ltl/formula.h"

/* For a conjunction of invariants whose own &, G and -> are unshared, and whose sides share all
 * equal subformulas. Marks enough of the former that no weakening makes two unmarked nodes equal.
 * The root is never marked. */
const bool *overlap_mark(arena *memory, const formula *old);

#endif
