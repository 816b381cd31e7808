#include "plain/conjuncts.h"

/* Whether just one pair of values of the operands makes it true. If so, sets the two conjuncts. */
static bool is_conjunction(ltl_node node, bool negated, signed_node parts[2]) {
    if (OPERATORS[node.op].arity != 2 || op_is_temporal(node.op)) {
        return false;
    }
    unsigned solutions = 0;
    for (unsigned row = 0; row < 4; row++) {
        bool left = row & 1;
        bool right = row & 2;
        if (law_value(OPERATORS[node.op].expansion, left, right, false) != negated) {
            solutions++;
            parts[0] = (signed_node){node.left, !left};
            parts[1] = (signed_node){node.right, !right};
        }
    }
    return solutions == 1;
}

void conjuncts_find(conjuncts *list, const ltl_node *nodes, signed_node whole, const bool *closed,
                    size_t most) {
    list->members.count = 0;
    VEC_PUSH(list->memory, list->pending, whole);
    while (list->pending.count) {
        signed_node next = list->pending.items[--list->pending.count];
        ltl_node node = nodes[next.node];
        bool is_open = !closed || !closed[next.node] || next.node == whole.node;
        bool has_room = list->members.count + list->pending.count + 2 <= most;
        signed_node parts[2];
        if (is_open && node.op == OP_NOT) {
            VEC_PUSH(list->memory, list->pending, (signed_node){node.left, !next.negated});
        } else if (is_open && has_room && is_conjunction(node, next.negated, parts)) {
            VEC_PUSH(list->memory, list->pending, parts[1]);
            VEC_PUSH(list->memory, list->pending, parts[0]);
        } else {
            VEC_PUSH(list->memory, list->members, next);
        }
    }
}
