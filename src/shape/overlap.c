/* Each test may say yes where no weakening does so, which only costs speed. */
#include "shape/overlap.h"

/* A side stays, or becomes the left operand of `join`. */
static bool sides_may_meet(const ltl_node *nodes, uint32_t a, uint32_t b, ltl_op join) {
    return a == b || (nodes[a].op == join && nodes[a].left == b) ||
           (nodes[b].op == join && nodes[b].left == a);
}

/* A body without an arrow is a consequent, and may gain any antecedent. */
static bool bodies_may_meet(const ltl_node *nodes, uint32_t a, uint32_t b) {
    bool a_is_arrow = nodes[a].op == OP_IMPLIES;
    bool b_is_arrow = nodes[b].op == OP_IMPLIES;
    return sides_may_meet(nodes, a_is_arrow ? nodes[a].right : a, b_is_arrow ? nodes[b].right : b,
                          OP_OR) &&
           (!a_is_arrow || !b_is_arrow ||
            sides_may_meet(nodes, nodes[a].left, nodes[b].left, OP_AND));
}

static bool may_meet(const ltl_node *nodes, uint32_t own, uint32_t other) {
    ltl_node a = nodes[own];
    ltl_node b = nodes[other];
    if (a.op != b.op) {
        return false;
    }
    if (a.op == OP_AND) {
        return may_meet(nodes, a.right, b.right) && may_meet(nodes, a.left, b.left);
    }
    return a.op == OP_ALWAYS ? bodies_may_meet(nodes, a.left, b.left)
                             : bodies_may_meet(nodes, own, other);
}

static const bool *own_nodes(arena *memory, const formula *old) {
    bool *is_own = ARENA_ARRAY(memory, bool, old->count);
    is_own[old->root] = true;
    for (uint32_t i = old->count; i-- > 0;) {
        ltl_node node = old->nodes[i];
        if (is_own[i] && node.op == OP_AND) {
            is_own[node.left] = is_own[node.right] = true;
        } else if (is_own[i] && node.op == OP_ALWAYS) {
            is_own[node.left] = old->nodes[node.left].op == OP_IMPLIES;
        }
    }
    return is_own;
}

const bool *overlap_mark(arena *memory, const formula *old) {
    const bool *is_own = own_nodes(memory, old);
    bool *marked = ARENA_ARRAY(memory, bool, old->count);
    for (uint32_t i = 0; i < old->count; i++) {
        for (uint32_t other = 0; is_own[i] && i != old->root && other < old->count; other++) {
            marked[i] |= (!is_own[other] || other < i) && may_meet(old->nodes, i, other);
        }
    }
    return marked;
}
