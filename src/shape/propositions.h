/* Sets of propositions, as an option or a hole lists them and as constraints spell them. */
#ifndef LTLEARN_SHAPE_PROPOSITIONS_H
#define LTLEARN_SHAPE_PROPOSITIONS_H

#include "ltl/parse.h"

/* Removes a list of at least one name or comparison from `rest`, and marks each in `marked`, unless
 * the reading is tentative. Commas or blanks separate them. The list ends with `rest`, or before a
 * `closer` that is not 0. */
void propositions_take(arena *scratch, span *rest, char closer, const formula_context *context,
                       bool *marked);

/* The marked propositions as a union, or NULL if there are none. */
const char *propositions_union(arena *memory, const interner *names, const bool *marked);

#endif
