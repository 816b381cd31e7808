#include "heuristic/connect.h"

uint32_t connect_not(formula_pool *pool, op_set operators, uint32_t node) {
    if (node == NO_NODE || !op_set_has(operators, OP_NOT)) {
        return NO_NODE;
    }
    ltl_node top = pool->nodes.items[node];
    return top.op == OP_NOT ? top.left : pool_node(pool, OP_NOT, node, NO_NODE);
}

bool connect_can(op_set operators, ltl_op op) {
    return op_set_has(operators, op) ||
           (op_set_has(operators, OP_NOT) &&
            (op_set_has(operators, OP_IMPLIES) || op_set_has(operators, connect_dual(op))));
}

static uint32_t connect_two(formula_pool *pool, op_set operators, ltl_op op, uint32_t a,
                            uint32_t b) {
    if (a == NO_NODE || b == NO_NODE || !connect_can(operators, op)) {
        return NO_NODE;
    }
    if (op_set_has(operators, op)) {
        return pool_node(pool, op, a, b);
    }
    uint32_t not_a = connect_not(pool, operators, a);
    if (op == OP_OR && op_set_has(operators, OP_IMPLIES)) {
        return pool_node(pool, OP_IMPLIES, not_a, b);
    }
    uint32_t not_b = connect_not(pool, operators, b);
    return connect_not(pool, operators,
                       connect_two(pool, operators, connect_dual(op), not_a, not_b));
}

uint32_t connect_all(formula_pool *pool, op_set operators, ltl_op op, const uint32_t *nodes,
                     size_t count) {
    if (count == 1) {
        return nodes[0];
    }
    size_t half = count / 2;
    uint32_t left = connect_all(pool, operators, op, nodes, half);
    uint32_t right = connect_all(pool, operators, op, nodes + half, count - half);
    return connect_two(pool, operators, op, left, right);
}
