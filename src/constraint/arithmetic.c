#include "constraint/arithmetic.h"

#include <inttypes.h>

static int64_t exact_or_extreme(term_kind kind, int64_t a, int64_t b) {
    int64_t result = 0;
    switch (kind) {
    case TERM_PLUS:
        return a + b;
    case TERM_MINUS:
        return a - b;
    case TERM_TIMES:
        return __builtin_mul_overflow(a, b, &result) ? ((a < 0) == (b < 0) ? INT64_MAX : INT64_MIN)
                                                     : result;
    case TERM_QUOTIENT:
        return b ? a / b : (a < 0) - (a > 0);
    default:
        return b ? a % b : a;
    }
}

int64_t arithmetic_saturated(term_kind kind, int64_t a, int64_t b) {
    int64_t result = exact_or_extreme(kind, a, b);
    return result > GREATEST_RESULT    ? GREATEST_RESULT + 1
           : result < -GREATEST_RESULT ? -GREATEST_RESULT - 1
                                       : result;
}

int64_t arithmetic_checked(const term *t, int64_t number) {
    if (number > GREATEST_RESULT || number < -GREATEST_RESULT) {
        SPAN_RAISE(t->place, "this can pass %" PRId64 ", which is the limit of arithmetic",
                   GREATEST_RESULT);
    }
    return number;
}
