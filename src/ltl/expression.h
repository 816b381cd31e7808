/* Conditions on the variables of one step, such as `count <= 4`. Each is one proposition to a
 * formula. The definitions of a table are expressions too. */
#ifndef LTLEARN_LTL_EXPRESSION_H
#define LTLEARN_LTL_EXPRESSION_H

#include <stdint.h>

#include "base/source.h"
#include "ltl/value.h"

/* See docs/reference/limits.md. */
enum {
    EXPRESSION_MOST_DEPTH = 200,
    EXPRESSION_MOST_NODES = 1000 /* written out; a definition of a table may have more */
};

typedef enum expr_kind {
    EXPR_WORD, /* a variable or a constant; expression_bind says which */
    EXPR_VARIABLE,
    EXPR_CONSTANT,
    EXPR_NOT,
    EXPR_MINUS,
    EXPR_EQUAL, /* x != y is its negation */
    EXPR_LESS,
    EXPR_AT_MOST,
    EXPR_AT_LEAST,
    EXPR_GREATER,
    EXPR_SUM,
    EXPR_DIFFERENCE,
    EXPR_PRODUCT,
    EXPR_AND,
    EXPR_OR,
    EXPR_IMPLIES,
    EXPR_IFF,
    EXPR_CHOICE, /* c ? a : b */
    EXPR_KINDS
} expr_kind;

typedef struct expr_node {
    expr_kind kind;
    uint32_t operands[3];
    variable_value value; /* of a constant; a word or a variable has only a text */
    char quote;           /* that the text stands in, or 0 */
    bool is_namesake;     /* bare, this text would be a variable, or this variable a text */
    bool is_guarded; /* it is a text that only single quotes keep from being refused as a slip */
    size_t size;     /* the nodes of it, written out */
    span place;
} expr_node;

/* Operands come before their nodes, and the last node is the root. */
typedef struct expression {
    arena *memory;
    VEC(expr_node) nodes;
} expression;

static inline unsigned expr_arity(expr_kind kind) {
    return kind < EXPR_NOT ? 0 : kind < EXPR_EQUAL ? 1 : kind < EXPR_CHOICE ? 2 : 3;
}

static inline bool expr_is_relation(expr_kind kind) {
    return kind >= EXPR_EQUAL && kind <= EXPR_GREATER;
}

static inline bool expr_is_arithmetic(expr_kind kind) {
    return kind == EXPR_MINUS || (kind >= EXPR_SUM && kind <= EXPR_PRODUCT);
}

/* Whether it takes this operand as a truth value. */
static inline bool expr_takes_truth(expr_kind kind, unsigned side) {
    return kind == EXPR_CHOICE ? side == 0 : kind == EXPR_NOT || kind >= EXPR_AND;
}

static inline expr_node *expression_root(const expression *e) {
    return &e->nodes.items[e->nodes.count - 1];
}

static inline expr_node *expr_operand(const expression *e, const expr_node *t, unsigned side) {
    return &e->nodes.items[t->operands[side]];
}

static inline bool expression_is_condition(const expression *e) {
    expr_kind kind = expression_root(e)->kind;
    return kind != EXPR_CONSTANT && !expr_is_arithmetic(kind);
}

/* A copy of the node with its operands. */
expression expression_part(const expression *e, const expr_node *node);

/* Returns its number. It sets the size. */
uint32_t expression_add(expression *e, expr_node added);

/* The variable alone, or with a constant `variable = constant`. It keeps the texts. */
expression expression_of_test(arena *memory, const char *variable, const variable_value *constant);

/* The variable of such a comparison, or NULL for any other expression. */
const expr_node *expression_subject(const expression *e);

/* What is known of the variables. Any of the functions may be NULL. */
typedef struct variable_finder {
    const char *(*find)(const void *data, const expr_node *word); /* its name, or NULL */
    /* Whether it is true or false at every step. Without this function, any is taken to be. */
    bool (*is_boolean)(const void *data, const char *variable);
    bool (*has_word)(const void *data, const char *chars, size_t length); /* a variable or symbol */
    const void *data;
} variable_finder;

/* Makes each word a variable or a constant. One that the finder lacks is a constant where a text
 * could stand, as on the right of `state = busy`. The finder may be NULL. */
void expression_bind(expression *e, const variable_finder *finder);

/* Puts constants on the right, and writes `a = TRUE` as `a` where that is Boolean. It removes any
 * negation of the whole, and returns whether it has. The finder may be NULL. */
bool expression_normalise(expression *e, const variable_finder *finder);

/* Whether it is true. `values` has an item for each node, and those of the leaves are given.
 * Results of arithmetic are equal if only the rounding of fractions may have parted them. */
bool expression_holds(const expression *e, variable_value *values);

#endif
