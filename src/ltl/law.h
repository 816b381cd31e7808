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

/* The cofactor: the law with one input fixed. */
static inline law law_given(law f, law_input input, bool value) {
    unsigned where = input == INPUT_LEFT ? LAW_LEFT : input == INPUT_RIGHT ? LAW_RIGHT : LAW_CARRY;
    unsigned shift = 1U << input;
    unsigned half = value ? (f & where) >> shift : f & ~where;
    return (law)(half | half << shift);
}

static inline bool law_is_constant(law f) {
    return f == LAW_FALSE || f == LAW_TRUE;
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

#endif
