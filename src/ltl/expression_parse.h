/* Reading expressions, in a formula or in a definition. They group as in NuSMV. */
#ifndef LTLEARN_LTL_EXPRESSION_PARSE_H
#define LTLEARN_LTL_EXPRESSION_PARSE_H

#include "ltl/expression.h"

typedef enum expression_extent {
    EXTENT_COMPARISON, /* it ends before a connective that is not in brackets */
    EXTENT_WHOLE,
    /* The whole, as --define has it: with only `not`, `and`, `or` and comparisons, and with words
     * that go up to a blank, a quote or an operator. A number is a word too. */
    EXTENT_DEFINITION
} expression_extent;

/* Removes the expression that starts `rest`, and the blanks after it. Its words are not bound. The
 * finder, which may be NULL, only tells where one ends. */
expression expression_take(arena *memory, span *rest, expression_extent extent,
                           const variable_finder *finder);

/* The bytes of the longest known variable or symbol that starts `rest` and has one of NuSMV's
 * marks, as `ack-out` has; or 0. */
size_t marked_word_length(span rest, const variable_finder *finder);

/* Removes one word of a definition. `wanted` says what was expected, if there is none. */
expr_node definition_take_word(arena *memory, span *rest, const char *wanted);

/* Whether the whole name reads as a condition, which then goes to `*read`. */
bool expression_of_name(arena *memory, const char *name, const variable_finder *finder,
                        expression *read);

/* Whether a sign that only an expression has starts `rest`, where an operand has ended. A sign is
 * sure if it could not start an operand of a formula either. */
bool expression_continues(span rest, bool only_sure);

#endif
