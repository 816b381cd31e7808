/* The weights only have to order the spellings of one formula. Each comment names a pair that its
 * weight puts in order, the plainer one first. */
#include "plain/obscurity.h"

static uint8_t capped(unsigned sum) {
    return sum < UINT8_MAX ? (uint8_t)sum : UINT8_MAX;
}

static unsigned own_load(ltl_op op) {
    if (op == OP_IMPLIES) {
        return 3;
    }
    return op_is_temporal(op) ? 2 : OPERATORS[op].arity && op != OP_AND;
}

look look_of(ltl_op op, look left, look right) {
    bool is_negated_atom = op == OP_NOT && left.op == OP_ATOM;
    bool is_twist = op == OP_IMPLIES || (op == OP_NOT && !is_negated_atom);
    return (look){op, is_negated_atom, capped(own_load(op) + left.load + right.load),
                  capped((unsigned)is_twist + left.twists + right.twists)};
}

/* (a & b) -> c against a -> (b -> c), and !(a & b) against a -> !b and !a | !b. */
static unsigned as_disjunct(look operand) {
    return operand.op == OP_IMPLIES || operand.is_negated_atom ? 2 : 0;
}

unsigned obscurity_added(ltl_op op, look left, look right) {
    if (op == OP_NOT) {
        return left.load + (unsigned)(left.op == OP_AND); /* G !a against !F a */
    }
    if (op == OP_IMPLIES) {
        return 3U * left.twists + as_disjunct(right); /* (a & !b) | c against (a -> b) -> c */
    }
    if (op_groups_left(op)) {
        unsigned brackets = right.op == op; /* a & b & c against a & (b & c) */
        return brackets + (op == OP_OR ? as_disjunct(left) + as_disjunct(right) : 0);
    }
    /* X F a against F X a. */
    return op_is_fixed_point(op) && OPERATORS[op].arity == 1 && op_is_shift(left.op);
}

double *obscurities(arena *memory, const formula *f) {
    double *sums = ARENA_ARRAY(memory, double, f->count);
    look *looks = ARENA_ARRAY(memory, look, f->count);
    for (uint32_t i = 0; i < f->count; i++) {
        ltl_node node = f->nodes[i];
        look operands[2] = {{.op = OP_ATOM}, {.op = OP_ATOM}};
        for (unsigned side = 0; side < OPERATORS[node.op].arity; side++) {
            operands[side] = looks[node_operand(node, side)];
            sums[i] += sums[node_operand(node, side)];
        }
        looks[i] = look_of(node.op, operands[0], operands[1]);
        sums[i] += obscurity_added(node.op, operands[0], operands[1]);
    }
    return sums;
}
