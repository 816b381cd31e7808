/* Writing formulas. formula_parse reads infix, prefix and spot back as the same formula,
 * except that spot has X for WX. */
#ifndef LTLEARN_LTL_PRINT_H
#define LTLEARN_LTL_PRINT_H

#include "ltl/notation.h"

enum {
    FORMULA_TEXT_LIMIT = 1000000
};

/* The root's formula, written out. Where that would take over FORMULA_TEXT_LIMIT bytes, each shared
 * operator node is written once, as in "let $1 = a U b; $2 = $1 U $1 in $2 & X $2". Raises
 * LTLEARN_BAD_INPUT if the syntax lacks one of the operators, or lacks definitions that it needs.
 */
const char *formula_write(arena *memory, const print_request *request);

/* The same for infinite traces, with no named nodes and no notes. */
const char *formula_print(arena *memory, const formula *f, const interner *names,
                          ltl_syntax syntax);

/* In infix, for a message. `glosses` may be NULL. */
const char *formula_phrase(arena *memory, const formula *f, const interner *names,
                           const glossary *glosses);

/* Each node of a request for infix. One that would take over `room` bytes refers to its operands as
 * $1, $2, ..., and their texts then start with "$1 = " and so on. */
const char **formula_print_nodes(arena *memory, const print_request *request, size_t room);

#endif
