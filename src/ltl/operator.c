#include "ltl/operator.h"

#define ROW(name, ...) OPERATOR_INFO(__VA_ARGS__),
const operator_info OPERATORS[OP_COUNT] = {OPERATOR_TABLE(ROW)};

bool op_set_is_temporal(op_set set) {
    FOR_EACH_OPERATOR(op, set) {
        if (op_is_temporal(op)) {
            return true;
        }
    }
    return false;
}

/* A fixed point is positive in its carry, and so inherits the polarity of its law. */
polarity op_polarity(ltl_op op, law_input operand) {
    const operator_info *row = &OPERATORS[op];
    bool is_carried = op_is_shift(op) && operand == INPUT_LEFT;
    return law_polarity(row->expansion, operand) |
           (is_carried ? law_polarity(row->expansion, INPUT_CARRY) : POLARITY_NONE);
}
