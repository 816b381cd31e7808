/* What a formula needs, and what it loses, in another tool's syntax. */
#ifndef LTLEARN_LTL_TRANSLATE_H
#define LTLEARN_LTL_TRANSLATE_H

#include "ltl/notation.h"

/* The root's formula over the operators that the syntax has. Raises LTLEARN_BAD_INPUT, naming the
 * operators, if it has no way to say them. */
formula translate_operators(arena *memory, const print_request *request);

/* Gives the request's notes: names that change, and meanings that do. */
void translate_notes(arena *scratch, const print_request *request);

#endif
