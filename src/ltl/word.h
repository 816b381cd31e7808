/* What a word in a formula means: a proposition, perhaps with operator letters glued in front. */
#ifndef LTLEARN_LTL_WORD_H
#define LTLEARN_LTL_WORD_H

#include "ltl/name.h"

typedef struct vocabulary {
    const interner *names;
    const name_collector *collector; /* NULL where an unknown name is an error */
} vocabulary;

/* The proposition, or NOT_FOUND. */
uint32_t word_known(const vocabulary *v, const char *chars, size_t length);

/* How many letters of an unknown word are operators. What follows them is then known: it is
 * collected if need be. Raises if it cannot be. */
size_t word_split(arena *scratch, const vocabulary *v, span written);

/* Of a word such as GWX, made of unary operators that are not all single letters: the length of the
 * first. 0 for any other word. Without an operand after it, such a word holds a name. */
size_t word_first_operator(const char *word, size_t length);

noreturn void raise_too_deep(const source *in, size_t at);

#endif
