/* The operations on two numbers in constraints. Unlike in Alloy, none wraps. */
#ifndef LTLEARN_CONSTRAINT_ARITHMETIC_H
#define LTLEARN_CONSTRAINT_ARITHMETIC_H

#include "constraint/program.h"

/* Of an operation or a sum, so that adding two cannot overflow. See docs/reference/limits.md. */
#define GREATEST_RESULT ((int64_t)1 << 40)

static inline bool is_arithmetic(term_kind kind) {
    return kind >= TERM_PLUS && kind <= TERM_REMAINDER;
}

/* A result past the limit, on either side, is given as one more than that. Division rounds towards
 * 0, and by 0 it is as in Alloy. */
int64_t arithmetic_saturated(term_kind kind, int64_t a, int64_t b);

/* Raises at the term if the number is past the limit. */
int64_t arithmetic_checked(const term *t, int64_t number);

#endif
