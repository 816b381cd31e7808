/* Writing bound expressions, of at most EXPRESSION_MOST_NODES nodes. */
#ifndef LTLEARN_LTL_EXPRESSION_PRINT_H
#define LTLEARN_LTL_EXPRESSION_PRINT_H

#include "ltl/expression.h"
#include "ltl/notation.h"

/* As a model checker's syntax has it, or for any other syntax as ltlearn reads it. NULL if the tool
 * lacks one of its parts. */
const char *expression_print(arena *memory, const expression *e, ltl_syntax syntax);

/* The name of its proposition. */
const char *expression_name(arena *memory, const expression *e);

/* With each variable in backquotes, so that it reads back the same whatever variables there are.
 * A word is copied as it is. */
const char *expression_definition(arena *memory, const expression *e);

/* A text that the spellings of a comparison share, and that no other has. A loose one is for a
 * comparison that is only known by its name, where `x = y` may have two variables or one. In it a
 * text differs from a variable only if it is known to be a namesake. */
const char *expression_key(arena *memory, const expression *e, bool is_loose);

#endif
