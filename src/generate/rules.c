#include "generate/rules.h"

#include "base/budget.h"

/* A subformula, with the operators above it that its rules keep. */
typedef struct part {
    uint32_t node;
    const struct part *within;
} part;

static uint32_t wrapped(formula_pool *pool, part inner) {
    uint32_t rule = inner.node;
    for (const part *outer = inner.within; outer; outer = outer->within) {
        ltl_node above = pool->nodes.items[outer->node];
        rule = OPERATORS[above.op].arity == 1 ? pool_node(pool, above.op, rule, NO_NODE)
                                              : pool_node(pool, above.op, above.left, rule);
    }
    return rule;
}

rule_set rules_of(arena *memory, const formula *f) {
    rule_set rules = {.pool = pool_new(memory, false)};
    uint32_t root = pool_add(&rules.pool, f);
    interner seen = {.memory = memory};
    VEC(part) waiting = {0};
    VEC_PUSH(memory, waiting, (part){root, NULL});
    while (waiting.count > 0) {
        budget_poll();
        part next = waiting.items[--waiting.count];
        ltl_node node = rules.pool.nodes.items[next.node];
        if (node.op == OP_AND) {
            VEC_PUSH(memory, waiting, (part){node.right, next.within});
            VEC_PUSH(memory, waiting, (part){node.left, next.within});
        } else if (node.op == OP_ALWAYS || node.op == OP_IMPLIES) {
            const part *within = arena_copy(memory, &next, 1, sizeof next);
            VEC_PUSH(memory, waiting, (part){node_operand(node, node.op == OP_IMPLIES), within});
        } else {
            uint32_t rule = wrapped(&rules.pool, next);
            if (interner_add(&seen, &rule, sizeof rule) == rules.roots.count) {
                VEC_PUSH(memory, rules.roots, rule);
            }
        }
    }
    rules.whole = (formula){rules.pool.nodes.items, (uint32_t)rules.pool.nodes.count, root};
    return rules;
}
