/* The one table of LTL operators, and what follows from its rows. Only the reference evaluator
 * spells out their meaning a second time, and the tests hold each row against it. */
#ifndef LTLEARN_LTL_OPERATOR_H
#define LTLEARN_LTL_OPERATOR_H

#include <stddef.h>

#include "ltl/law.h"

/* Whose value at the next step an operator's law reads. */
typedef enum carry_source {
    CARRY_NONE,
    CARRY_OPERAND,
    CARRY_SELF /* the operator is a fixed point, and its law must be positive in the carry */
} carry_source;

/* The columns are a name and the parameters of OPERATOR_INFO. The rows are in the order of the
 * public ltlearn_operator, so a new one goes last. */
/* clang-format off */
#define OPERATOR_TABLE(ROW)                                                                        \
    ROW(ATOM, "", "Literal", 0, 0, LAW_FALSE, CARRY_NONE, false)                                   \
    ROW(NOT, "!", "Neg", 1, 0, ~LAW_LEFT, CARRY_NONE, false)                                       \
    ROW(NEXT, "X", "X", 1, 0, LAW_CARRY, CARRY_OPERAND, false)                                     \
    ROW(EVENTUALLY, "F", "F", 1, 0, LAW_LEFT | LAW_CARRY, CARRY_SELF, false)                       \
    ROW(ALWAYS, "G", "G", 1, 0, LAW_LEFT & LAW_CARRY, CARRY_SELF, true)                            \
    ROW(AND, "&", "And", 2, 3, LAW_LEFT & LAW_RIGHT, CARRY_NONE, false)                            \
    ROW(OR, "|", "Or", 2, 2, LAW_LEFT | LAW_RIGHT, CARRY_NONE, false)                              \
    ROW(IMPLIES, "->", "Imply", 2, 1, ~LAW_LEFT | LAW_RIGHT, CARRY_NONE, false)                    \
    ROW(UNTIL, "U", "Until", 2, 4, LAW_RIGHT | (LAW_LEFT & LAW_CARRY), CARRY_SELF, false)          \
    ROW(TRUE, "true", NULL, 0, 0, LAW_TRUE, CARRY_NONE, false)                                     \
    ROW(FALSE, "false", NULL, 0, 0, LAW_FALSE, CARRY_NONE, false)                                  \
    ROW(IFF, "<->", "Iff", 2, 1, ~(LAW_LEFT ^ LAW_RIGHT), CARRY_NONE, false)                       \
    ROW(WEAK_UNTIL, "W", "WeakUntil", 2, 4, LAW_RIGHT | (LAW_LEFT & LAW_CARRY), CARRY_SELF, true)  \
    ROW(RELEASE, "R", "Release", 2, 4, LAW_RIGHT & (LAW_LEFT | LAW_CARRY), CARRY_SELF, true)       \
    ROW(WEAK_NEXT, "WX", "WeakNext", 1, 0, LAW_CARRY, CARRY_OPERAND, true)
/* clang-format on */

typedef struct operator_info {
    const char *symbol;   /* in infix and prefix notation */
    const char *set_name; /* in the constraint language; NULL if the operator is never learnt */
    unsigned arity;
    unsigned precedence; /* how tightly a binary operator binds; 0 for the others */
    carry_source carry;
    law expansion;
    /* The carry after the last step of a finite trace. A weak fixed point is the greatest one. */
    bool weak;
} operator_info;

/* A row as a constant, for code that the compiler is to specialise for each operator. */
#define OPERATOR_INFO(symbol, set_name, arity, precedence, expansion, carry, weak)                 \
    { symbol, set_name, arity, precedence, carry, (law)(expansion), weak }

#define OPERATOR_NAME(name, ...) OP_##name,
typedef enum ltl_op {
    OPERATOR_TABLE(OPERATOR_NAME)
} ltl_op;
#undef OPERATOR_NAME

#define OPERATOR_ONE(...) +1 /* NOLINT(bugprone-macro-parentheses) */
enum {
    OP_COUNT = 0 OPERATOR_TABLE(OPERATOR_ONE)
};
#undef OPERATOR_ONE

extern const operator_info OPERATORS[OP_COUNT];

/* The operator with exactly this spelling, or OP_ATOM. */
ltl_op operator_spelt(const char *chars, size_t length);

typedef uint32_t op_set;

#define OP_BIT(op) ((op_set)1 << (op))

#define ALL_OPS (OP_BIT(OP_COUNT) - OP_BIT(OP_NOT)) /* every row but OP_ATOM */

/* What a task allows unless it says otherwise, and the most that it can allow. */
#define DEFAULT_OPS (OP_BIT(OP_UNTIL + 1) - OP_BIT(OP_NOT))
#define LEARNABLE_OPS (ALL_OPS & ~(OP_BIT(OP_TRUE) | OP_BIT(OP_FALSE)))

/* The symbols of LEARNABLE_OPS as a string literal, each after a space. */
#define LEARNABLE_SYMBOLS OPERATOR_TABLE(OPERATOR_LISTED)
#define OPERATOR_LISTED(name, symbol, set_name, arity, ...) LISTED_IF_##arity(symbol)
#define LISTED_IF_0(symbol)
#define LISTED_IF_1(symbol) " " symbol
#define LISTED_IF_2(symbol) " " symbol

/* It evaluates `set` once for each operator. */
#define FOR_EACH_OPERATOR(op, set)                                                                 \
    for (ltl_op op = OP_ATOM; (op) < (ltl_op)OP_COUNT; (op)++)                                     \
        if (op_set_has(set, op))

static inline bool op_set_has(op_set set, ltl_op op) {
    return (set & OP_BIT(op)) != 0;
}

static inline bool op_is_temporal(ltl_op op) {
    return OPERATORS[op].carry != CARRY_NONE;
}

bool op_set_is_temporal(op_set set);
op_set op_set_with_arity(op_set set, unsigned arity);
op_set op_set_where(op_set set, bool (*test)(ltl_op));

/* Whether the user's own names come before its symbol and its set, which are younger than some
 * files that use those names. */
static inline bool op_yields(ltl_op op) {
    return op_set_has(LEARNABLE_OPS & ~DEFAULT_OPS, op);
}

/* Like X, it reads its operand one step later. */
static inline bool op_is_shift(ltl_op op) {
    return OPERATORS[op].carry == CARRY_OPERAND;
}

static inline bool op_is_fixed_point(ltl_op op) {
    return OPERATORS[op].carry == CARRY_SELF;
}

static inline bool op_commutes(ltl_op op) {
    law f = OPERATORS[op].expansion;
    return OPERATORS[op].arity == 2 &&
           (f & LAW_LEFT & ~LAW_RIGHT) << 1 == (f & LAW_RIGHT & ~LAW_LEFT);
}

/* Whether `a op b op c` is `(a op b) op c`. Other binary operators group to the right. */
static inline bool op_groups_left(ltl_op op) {
    return op == OP_AND || op == OP_OR;
}

/* In the operand INPUT_LEFT or INPUT_RIGHT, at whichever steps it is read. Only a Boolean operator
 * may be mixed. */
polarity op_polarity(ltl_op op, law_input operand);

/* The operators that say what `op` says, or if `negated` the opposite, once the operands with a
 * flag are negated. So G is F with both `negated` and `left`, and -> is | with `left`. Only
 * `finite` traces tell X from WX. */
op_set op_duals(ltl_op op, bool negated, bool left, bool right, bool finite);

/* The law of `f op f`, with f as its left input: LAW_LEFT if that is f, or LAW_TRUE. */
static inline law op_doubled(ltl_op op) {
    law f = OPERATORS[op].expansion;
    return (law)((LAW_LEFT & law_given(f, INPUT_RIGHT, true)) |
                 (~LAW_LEFT & law_given(f, INPUT_RIGHT, false)));
}

/* Whether `op op f` is `f` or `op f`, for a unary operator. */
static inline bool op_absorbs_itself(ltl_op op) {
    return !op_is_shift(op);
}

#endif
