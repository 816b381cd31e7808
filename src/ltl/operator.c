#include "ltl/operator.h"

#include <string.h>

#include "base/arena.h"

#define ROW(name, ...) OPERATOR_INFO(__VA_ARGS__),
const operator_info OPERATORS[OP_COUNT] = {OPERATOR_TABLE(ROW)};

static const struct {
    const char *spelling;
    ltl_op op;
} SYNONYMS[] = {{"&&", OP_AND},  {"||", OP_OR},     {"=>", OP_IMPLIES},
                {"<=>", OP_IFF}, {"[]", OP_ALWAYS}, {"<>", OP_EVENTUALLY}};

static bool spells(const char *spelling, const char *chars, size_t length) {
    return strlen(spelling) == length && memcmp(spelling, chars, length) == 0;
}

ltl_op operator_spelt(const char *chars, size_t length) {
    FOR_EACH_OPERATOR(op, ALL_OPS) {
        if (spells(OPERATORS[op].symbol, chars, length)) {
            return op;
        }
    }
    for (size_t i = 0; i < COUNT_OF(SYNONYMS); i++) {
        if (spells(SYNONYMS[i].spelling, chars, length)) {
            return SYNONYMS[i].op;
        }
    }
    return OP_ATOM;
}

op_set op_set_where(op_set set, bool (*test)(ltl_op)) {
    op_set found = 0;
    FOR_EACH_OPERATOR(op, set) {
        found |= test(op) ? OP_BIT(op) : 0;
    }
    return found;
}

bool op_set_is_temporal(op_set set) {
    return op_set_where(set, op_is_temporal) != 0;
}

op_set op_set_with_arity(op_set set, unsigned arity) {
    op_set found = 0;
    FOR_EACH_OPERATOR(op, set) {
        found |= OPERATORS[op].arity == arity ? OP_BIT(op) : 0;
    }
    return found;
}

/* A fixed point is positive in its carry, and so inherits the polarity of its law. */
polarity op_polarity(ltl_op op, law_input operand) {
    const operator_info *row = &OPERATORS[op];
    bool is_carried = op_is_shift(op) && operand == INPUT_LEFT;
    return law_polarity(row->expansion, operand) |
           (is_carried ? law_polarity(row->expansion, INPUT_CARRY) : POLARITY_NONE);
}

/* The carry is a value of the formula itself or of its only operand, and so changes sign with it.
 */
op_set op_duals(ltl_op op, bool negated, bool left, bool right, bool finite) {
    const operator_info *row = &OPERATORS[op];
    if (op_is_shift(op) && left != negated) {
        return 0;
    }
    law wanted = negated ? (law)~law_flipped(row->expansion, INPUT_CARRY) : row->expansion;
    wanted = left ? law_flipped(wanted, INPUT_LEFT) : wanted;
    wanted = right ? law_flipped(wanted, INPUT_RIGHT) : wanted;
    bool weakness_shows = op_is_fixed_point(op) || (op_is_shift(op) && finite);
    op_set found = 0;
    FOR_EACH_OPERATOR(dual, ALL_OPS) {
        const operator_info *other = &OPERATORS[dual];
        if (other->expansion == wanted && other->arity == row->arity &&
            other->carry == row->carry &&
            (!weakness_shows || other->weak == (row->weak != negated))) {
            found |= OP_BIT(dual);
        }
    }
    return found;
}
