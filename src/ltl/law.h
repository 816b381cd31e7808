/* Expansion laws: an operator's value at one step, as a truth table over its left operand, its
 * right operand and the carry from the next step. */
#ifndef LTLEARN_LTL_LAW_H
#define LTLEARN_LTL_LAW_H

#include <stdbool.h>
#include <stdint.h>

typedef enum law_input {
    INPUT_LEFT,
    INPUT_RIGHT,
    INPUT_CARRY,
    INPUT_COUNT
} law_input;

/* Bit i is the value where each input has the bit of i at its own number. So the bitwise operators
 * combine laws, and these constants are the laws of the bare inputs. */
typedef uint8_t law;

enum {
    LAW_FALSE = 0x00,
    LAW_LEFT = 0xAA,
    LAW_RIGHT = 0xCC,
    LAW_CARRY = 0xF0,
    LAW_TRUE = 0xFF
};

static inline bool law_value(law f, bool left, bool right, bool carry) {
    return f >> (left + 2 * right + 4 * carry) & 1;
}

/* The law on each bit of words or vectors of uint64_t. The compiler folds a constant law. */
#define LAW_BITWISE(f, left, right, carry)                                                         \
    LAW_SELECT(right, LAW_OF_TWO(f, left, carry), LAW_OF_TWO((f) >> 2, left, carry))
#define LAW_OF_TWO(f, left, carry)                                                                 \
    LAW_SELECT(left, LAW_OF_ONE(f, carry), LAW_OF_ONE((f) >> 1, carry))
#define LAW_OF_ONE(f, carry) LAW_SELECT(carry, all_bits((f)&1), all_bits((f) >> 4 & 1))
#define LAW_SELECT(x, if_false, if_true) ((~(x) & (if_false)) | ((x) & (if_true)))

static inline uint64_t all_bits(bool value) {
    return value ? UINT64_MAX : 0;
}

static inline law law_of_input(law_input input) {
    return input == INPUT_LEFT ? LAW_LEFT : input == INPUT_RIGHT ? LAW_RIGHT : LAW_CARRY;
}

/* The cofactor: the law with one input fixed. */
static inline law law_given(law f, law_input input, bool value) {
    unsigned where = law_of_input(input);
    unsigned shift = 1U << input;
    unsigned half = value ? (f & where) >> shift : f & ~where;
    return (law)(half | half << shift);
}

/* The law with one input negated. */
static inline law law_flipped(law f, law_input input) {
    return (law)LAW_SELECT(law_of_input(input), law_given(f, input, true),
                           law_given(f, input, false));
}

static inline bool law_is_constant(law f) {
    return f == LAW_FALSE || f == LAW_TRUE;
}

/* Whether this value of the input decides the law alone. */
static inline bool law_is_settled(law f, law_input input, bool value) {
    return law_is_constant(law_given(f, input, value));
}

/* How a value moves when an input turns true: it may rise, it may fall, or both. */
typedef enum polarity {
    POLARITY_NONE = 0,
    POLARITY_POSITIVE = 1,
    POLARITY_NEGATIVE = 2,
    POLARITY_MIXED = POLARITY_POSITIVE | POLARITY_NEGATIVE
} polarity;

polarity law_polarity(law f, law_input input);

/* A step of Shannon's expansion. */
typedef struct law_split {
    law_input input;
    law if_false, if_true;
} law_split;

/* Splits a law that is not constant, on an input that can settle it alone if there is one. That
 * gives the textbook form, such as b | (a & carry) for U. */
law_split law_split_of(law f);

/* Boolean functions that are named by numbers, such as gates or decision diagrams. */
typedef int64_t law_term;

typedef struct law_algebra {
    law_term truth;
    law_term (*negation)(law_term x);
    law_term (*conjunction)(void *data, law_term x, law_term y);
    void *data;
} law_algebra;

/* The law of these inputs, built in its textbook form. */
law_term law_build(const law_algebra *in, law f, const law_term inputs[INPUT_COUNT]);

#endif
