#include "automata/order.h"

/* Gives each proposition the number of its first or last parent. */
static void rank_propositions(const formula *f, bool last, uint32_t *keys) {
    for (uint32_t i = 0; i < f->count; i++) {
        ltl_node node = f->nodes[i];
        for (unsigned side = 0; side < OPERATORS[node.op].arity; side++) {
            uint32_t child = node_operand(node, side);
            if (f->nodes[child].op == OP_ATOM && (last || !keys[child])) {
                keys[child] = i;
            }
        }
    }
}

/* A counting sort, by falling key and then by falling number. Keys are below `count`. */
static uint32_t *places_by_key(arena *memory, uint32_t *keys, uint32_t count) {
    uint32_t *before = ARENA_ARRAY(memory, uint32_t, (size_t)count + 1);
    for (uint32_t i = 0; i < count; i++) {
        before[keys[i] + 1]++;
    }
    for (uint32_t key = 1; key < count; key++) {
        before[key] += before[key - 1];
    }
    for (uint32_t i = 0; i < count; i++) {
        keys[i] = count - 1 - before[keys[i]]++;
    }
    return keys;
}

uint32_t *order_places(arena *memory, const formula *f, order_kind kind) {
    uint32_t *keys = ARENA_ARRAY(memory, uint32_t, f->count);
    if (kind != ORDER_BY_DELAY) {
        rank_propositions(f, kind == ORDER_BY_LAST_USE, keys);
    }
    for (uint32_t i = 0; i < f->count; i++) {
        ltl_node node = f->nodes[i];
        for (unsigned side = 0; side < OPERATORS[node.op].arity; side++) {
            uint32_t key = keys[node_operand(node, side)];
            keys[i] = key > keys[i] ? key : keys[i];
        }
        keys[i] += kind == ORDER_BY_DELAY && op_is_shift(node.op);
    }
    return places_by_key(memory, keys, f->count);
}
