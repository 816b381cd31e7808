/* The values of variables and constants. */
#ifndef LTLEARN_LTL_VALUE_H
#define LTLEARN_LTL_VALUE_H

#include "base/text.h"

typedef enum value_kind {
    VALUE_NONE,    /* the variable does not exist at this step: it is false, and equals nothing */
    VALUE_BOOLEAN, /* with the number 0 or 1 */
    VALUE_INTEGER, /* of any length; also a word of bits */
    VALUE_REAL,
    VALUE_SYMBOL, /* of an enumeration, an mtype or a model value */
    VALUE_STRING  /* its text has no quotes or escapes */
} value_kind;

typedef struct variable_value {
    value_kind kind;
    const char *text;   /* as the tool would read it back; NULL for a result of arithmetic */
    long double number; /* the nearest to a Boolean, an integer or a real */
} variable_value;

typedef enum value_order {
    ORDER_LESS,
    ORDER_EQUAL,
    ORDER_GREATER,
    ORDER_NONE /* different texts, unlike kinds, or a missing value */
} value_order;

static inline bool value_is_text(const variable_value *v) {
    return v->kind == VALUE_SYMBOL || v->kind == VALUE_STRING;
}

static inline bool value_is_numeric(const variable_value *v) {
    return v->kind != VALUE_NONE && !value_is_text(v);
}

static inline bool value_is_true(const variable_value *v) {
    return value_is_numeric(v) && v->number != 0;
}

static inline variable_value value_of_truth(bool truth) {
    return (variable_value){VALUE_BOOLEAN, truth ? "TRUE" : "FALSE", truth};
}

/* `true` or `false`, in any letter case. */
bool is_truth_word(const char *word);

/* A symbol equals the string of its text, and a truth value its number. */
value_order value_compare(const variable_value *a, const variable_value *b);

/* Two texts, or two numbers, have the same key if they are equal. */
void value_put_key(text *out, const variable_value *v);

/* The bytes of the unsigned number that starts the terminated string, or 0: 12, 0.5, 1e-3, 50%, or
 * NuSMV's f'1/3 and 0ud8_5. */
size_t number_length(const char *chars);

/* The value of such a number. The text of a decimal one has no idle zeros. */
variable_value value_of_number(arena *memory, const char *chars, size_t length);

/* Of a number that may have a sign. VALUE_NONE for one that no formula spells, as `inf`. */
variable_value value_of_signed(arena *memory, const char *written);

/* What a table's text is to a formula and to a model: 404 is a number, and TRUE a truth value.
 * Different texts give different values. */
variable_value value_of_text(arena *memory, const char *written);

#endif
