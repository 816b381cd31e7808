#include "sat/quantity.h"

quantity *quantity_constant(atom_universe *u, int64_t value) {
    quantity *q = ARENA_NEW(u->memory, quantity);
    *q = (quantity){{.least = value}, LIT_FALSE};
    return q;
}

const quantity *quantity_count(atom_universe *u, const matrix *m) {
    universe_spend(u, m->cells.count);
    quantity *q = quantity_constant(u, 0);
    for (size_t i = 0; i < m->cells.count; i++) {
        cell next = m->cells.items[i];
        linear_add(u->memory, &q->sum, next.present, 1);
        if (matrix_mentions_rest(u, m, next.tuple)) {
            q->may_exceed = circuit_or(u->gates, q->may_exceed, next.present);
        }
    }
    return q;
}

void quantity_add(atom_universe *u, quantity *total, literal condition, const quantity *other) {
    universe_spend(u, other->sum.addends.count);
    linear_add_sum(u->memory, u->gates, &total->sum, condition, 1, &other->sum);
    total->may_exceed = circuit_or(u->gates, total->may_exceed,
                                   circuit_and(u->gates, condition, other->may_exceed));
}

/* Whether the quantity exceeds its sum by enough to turn a comparison. */
static literal turns(const atom_universe *u, const quantity *q) {
    if (q->may_exceed == LIT_FALSE) {
        return LIT_FALSE;
    }
    return circuit_and(u->gates, q->may_exceed, circuit_input(u->gates));
}

/* About the number of gates that comparing the sum with 0 takes, if its weights are 1. */
static uint64_t comparison_steps(const linear *sum) {
    int64_t below = -sum->least;
    int64_t above = linear_greatest(sum);
    int64_t width = below < above ? below : above;
    uint64_t count = sum->addends.count;
    return width <= 0 ? count : count * ((uint64_t)width < count ? (uint64_t)width : count);
}

literal quantity_less(atom_universe *u, const quantity *a, const quantity *b) {
    linear difference = {0};
    linear_add_sum(u->memory, u->gates, &difference, LIT_TRUE, 1, &a->sum);
    linear_add_sum(u->memory, u->gates, &difference, LIT_TRUE, -1, &b->sum);
    universe_spend(u, comparison_steps(&difference));
    literal less = linear_at_most(u->memory, u->gates, &difference, -1);
    literal stays_less = -turns(u, a);
    return circuit_if(u->gates, less, stays_less, turns(u, b));
}

literal quantity_equal(atom_universe *u, const quantity *a, const quantity *b) {
    literal less = quantity_less(u, a, b);
    return circuit_and(u->gates, -less, -quantity_less(u, b, a));
}
