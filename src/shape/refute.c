/* Three-valued evaluation, by two ordinary formulas: at every step, the lower one implies each
 * completion, and each completion implies the upper one. */
#include "shape/refute.h"

#include "base/budget.h"
#include "eval/reference.h"

typedef struct {
    uint32_t lower, upper; /* in the pool */
} bounds;

static const bounds NO_BOUNDS = {NO_NODE, NO_NODE};

/* Bounds for a node that has either of two; the first may be NO_BOUNDS. */
static bounds either(formula_pool *pool, bounds a, bounds b) {
    return a.lower == NO_NODE ? b
                              : (bounds){pool_node(pool, OP_AND, a.lower, b.lower),
                                         pool_node(pool, OP_OR, a.upper, b.upper)};
}

static bounds exactly(uint32_t node) {
    return (bounds){node, node};
}

static bounds oriented(bounds operand, polarity sign) {
    return sign == POLARITY_NEGATIVE ? (bounds){operand.upper, operand.lower} : operand;
}

/* An operand of mixed polarity is tried at both its bounds. That suffices, since only Boolean
 * operators have such operands, and at any one step an operand equals one of its bounds. */
static bounds apply(formula_pool *pool, ltl_op op, bounds left, bounds right) {
    polarity in_left = op_polarity(op, INPUT_LEFT);
    polarity in_right = op_polarity(op, INPUT_RIGHT);
    if (in_left == POLARITY_MIXED && left.lower != left.upper) {
        bounds first = apply(pool, op, exactly(left.lower), right);
        return either(pool, first, apply(pool, op, exactly(left.upper), right));
    }
    if (in_right == POLARITY_MIXED && right.lower != right.upper) {
        bounds first = apply(pool, op, left, exactly(right.lower));
        return either(pool, first, apply(pool, op, left, exactly(right.upper)));
    }
    bounds a = oriented(left, in_left);
    bounds b = oriented(right, in_right);
    return (bounds){pool_node(pool, op, a.lower, b.lower), pool_node(pool, op, a.upper, b.upper)};
}

static bounds of_filling(formula_pool *pool, const sketch *s, const sketch_hole *hole) {
    if (hole->kind != KIND_ATOM) {
        return (bounds){pool_node(pool, OP_FALSE, NO_NODE, NO_NODE),
                        pool_node(pool, OP_TRUE, NO_NODE, NO_NODE)};
    }
    bounds all = NO_BOUNDS;
    for (uint32_t p = 0; p < interner_count(s->names); p++) {
        if (!hole->propositions || hole->propositions[p]) {
            all = either(pool, all, exactly(pool_atom(pool, p)));
        }
    }
    return all;
}

static bounds of_sketch(arena *memory, formula_pool *pool, const sketch *s, op_set operators) {
    bounds *known = ARENA_ARRAY(memory, bounds, s->tree.count);
    for (uint32_t i = 0; i < s->tree.count; i++) {
        written_node node = s->tree.nodes[i];
        const sketch_hole *hole = node.hole == NO_HOLE ? NULL : &s->holes[node.hole];
        if (hole ? !hole->arity : node.op == OP_ATOM) {
            known[i] = hole ? of_filling(pool, s, hole) : exactly(pool_atom(pool, node.left));
            continue;
        }
        op_set options = hole ? op_set_with_arity(operators, hole->arity) : OP_BIT(node.op);
        bounds right = node.right == NO_NODE ? NO_BOUNDS : known[node.right];
        known[i] = NO_BOUNDS;
        FOR_EACH_OPERATOR(op, options) {
            known[i] = either(pool, known[i], apply(pool, op, known[node.left], right));
        }
    }
    return known[s->tree.count - 1];
}

const uint32_t *sketch_refute(arena *memory, const sketch *s, op_set operators,
                              const sample *traces, size_t *count) {
    arena *scratch = arena_child(memory);
    formula_pool pool = pool_new(scratch, false);
    bounds root = of_sketch(scratch, &pool, s, operators);
    formula lower = pool_extract(scratch, &pool, root.lower);
    formula upper = pool_extract(scratch, &pool, root.upper);
    size_t nodes = lower.count > upper.count ? lower.count : upper.count;
    bool *values = ARENA_ARRAY(scratch, bool, nodes * traces->longest);
    VEC(uint32_t) refuting = {0};
    for (uint32_t i = 0; i < traces->traces.count; i++) {
        budget_poll();
        const trace *t = &traces->traces.items[i];
        const formula *most_lenient = t->positive ? &upper : &lower;
        reference_values(traces, t, most_lenient, values);
        if (values[(size_t)most_lenient->root * t->length] != t->positive) {
            VEC_PUSH(memory, refuting, i);
        }
    }
    arena_free(scratch);
    *count = refuting.count;
    return refuting.items;
}
