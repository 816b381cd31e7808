#include "automata/gather.h"

#include "base/budget.h"

enum {
    POLL_NODES = 1 << 12
};

/* A node as `rest & G invariant`, where one part may be NO_NODE, and as a `whole`. */
typedef struct {
    uint32_t rest, invariant, whole;
} conjunction;

static uint32_t both(formula_pool *pool, uint32_t a, uint32_t b) {
    if (a == NO_NODE || b == NO_NODE) {
        return a == NO_NODE ? b : a;
    }
    return pool_node(pool, OP_AND, a, b);
}

static conjunction joined(formula_pool *pool, conjunction a, conjunction b) {
    uint32_t rest = both(pool, a.rest, b.rest);
    uint32_t invariant = both(pool, a.invariant, b.invariant);
    uint32_t always =
        invariant == NO_NODE ? NO_NODE : pool_node(pool, OP_ALWAYS, invariant, NO_NODE);
    return (conjunction){rest, invariant, both(pool, rest, always)};
}

static conjunction gathered(formula_pool *pool, ltl_node node, const conjunction *parts) {
    if (node.op == OP_AND) {
        return joined(pool, parts[node.left], parts[node.right]);
    }
    unsigned arity = OPERATORS[node.op].arity;
    uint32_t left = arity > 0 ? parts[node.left].whole : node.left;
    uint32_t whole = pool_node(pool, node.op, left, arity > 1 ? parts[node.right].whole : NO_NODE);
    return node.op == OP_ALWAYS ? (conjunction){NO_NODE, left, whole}
                                : (conjunction){whole, NO_NODE, whole};
}

formula gather_invariants(arena *memory, const formula *f) {
    formula_pool pool = pool_new(memory, true);
    conjunction *parts = ARENA_ARRAY(memory, conjunction, f->count);
    for (uint32_t i = 0; i < f->count; i++) {
        if (i % POLL_NODES == POLL_NODES - 1) {
            budget_poll();
        }
        parts[i] = gathered(&pool, f->nodes[i], parts);
    }
    return pool_extract(memory, &pool, parts[f->root].whole);
}
