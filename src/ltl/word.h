/* What a word in a formula means: a proposition, perhaps with operator letters glued in front. */
#ifndef LTLEARN_LTL_WORD_H
#define LTLEARN_LTL_WORD_H

#include "ltl/parse.h"

/* Start one with the context, and an arena for the text. */
typedef struct vocabulary {
    const formula_context *context;
    text spare;
} vocabulary;

/* The proposition, or NOT_FOUND. */
uint32_t word_known(vocabulary *v, const char *chars, size_t length);

/* Whether this constant is one, where no proposition has its word for a name. */
bool word_is_constant(const vocabulary *v, connective constant);

/* How many letters of an unknown word are operators. 0 if it is one name. */
size_t word_split(vocabulary *v, span written);

/* The proposition for a name that is unknown, as the context says. It raises if there is none. */
uint32_t word_admit(vocabulary *v, span place, const char *chars, size_t length);

/* Of a word such as GWX, made of unary operators that are not all single letters: the length of the
 * first. 0 for any other word. Without an operand after it, such a word holds a name. */
size_t word_first_operator(const char *word, size_t length);

noreturn void raise_too_deep(const source *in, size_t at);

#endif
