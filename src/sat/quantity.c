#include "sat/quantity.h"

#include "constraint/arithmetic.h"

quantity *quantity_constant(atom_universe *u, int64_t value) {
    quantity *q = ARENA_NEW(u->memory, quantity);
    *q = (quantity){{.least = value}, LIT_FALSE, LIT_FALSE};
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
    total->may_fall_short = circuit_or(u->gates, total->may_fall_short,
                                       circuit_and(u->gates, condition, other->may_fall_short));
}

/* Whether one of two quantities differs from its sum by enough to turn a comparison. */
static literal turns(const atom_universe *u, const quantity *rising, const quantity *falling) {
    literal may = circuit_or(u->gates, rising->may_exceed, falling->may_fall_short);
    return may == LIT_FALSE ? LIT_FALSE : circuit_and(u->gates, may, circuit_input(u->gates));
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
    literal stays_less = -turns(u, a, b);
    return circuit_if(u->gates, less, stays_less, turns(u, b, a));
}

static const quantity *add_or_subtract(atom_universe *u, const quantity *a, const quantity *b,
                                       bool subtracts) {
    quantity *result = quantity_constant(u, 0);
    quantity other = {.may_exceed = subtracts ? b->may_fall_short : b->may_exceed,
                      .may_fall_short = subtracts ? b->may_exceed : b->may_fall_short};
    linear_add_sum(u->memory, u->gates, &other.sum, LIT_TRUE, subtracts ? -1 : 1, &b->sum);
    quantity_add(u, result, LIT_TRUE, a);
    quantity_add(u, result, LIT_TRUE, &other);
    return result;
}

/* For each value from the least on, whether the sum has it. */
static const literal *cases_of(atom_universe *u, const linear *sum, uint64_t *count) {
    *count = (uint64_t)(linear_greatest(sum) - sum->least) + 1;
    universe_spend(u, *count);
    universe_spend(u, *count * sum->addends.count);
    literal *cases = ARENA_ARRAY(u->memory, literal, *count);
    literal is_below = LIT_FALSE;
    for (uint64_t i = 0; i < *count; i++) {
        literal at_most = linear_at_most(u->memory, u->gates, sum, sum->least + (int64_t)i);
        cases[i] = circuit_and(u->gates, at_most, -is_below);
        is_below = at_most;
    }
    return cases;
}

/* By the table of results. If an operand is unsure, the result may be anything. */
static const quantity *tabulate(atom_universe *u, const term *t, const quantity *a,
                                const quantity *b) {
    uint64_t rows = 0;
    uint64_t columns = 0;
    const literal *left = cases_of(u, &a->sum, &rows);
    const literal *right = cases_of(u, &b->sum, &columns);
    universe_spend(u, rows * columns);
    quantity *result = quantity_constant(u, 0);
    for (uint64_t i = 0; i < rows * columns; i++) {
        int64_t value = arithmetic_saturated(t->kind, a->sum.least + (int64_t)(i / columns),
                                             b->sum.least + (int64_t)(i % columns));
        linear_add(u->memory, &result->sum,
                   circuit_and(u->gates, left[i / columns], right[i % columns]),
                   arithmetic_checked(t, value));
    }
    literal doubts[] = {a->may_exceed, a->may_fall_short, b->may_exceed, b->may_fall_short};
    result->may_exceed = result->may_fall_short = circuit_any(u->gates, doubts, COUNT_OF(doubts));
    return result;
}

static bool is_constant(const quantity *q) {
    return !q->sum.addends.count && q->may_exceed == LIT_FALSE && q->may_fall_short == LIT_FALSE;
}

static const quantity *scale(atom_universe *u, const term *t, const quantity *q, int64_t factor) {
    arithmetic_checked(
        t, arithmetic_saturated(TERM_TIMES, linear_greatest(&q->sum) - q->sum.least, factor));
    arithmetic_checked(t, arithmetic_saturated(TERM_TIMES, q->sum.least, factor));
    quantity *result = quantity_constant(u, 0);
    universe_spend(u, q->sum.addends.count);
    linear_add_sum(u->memory, u->gates, &result->sum, LIT_TRUE, factor, &q->sum);
    result->may_exceed = factor < 0 ? q->may_fall_short : q->may_exceed;
    result->may_fall_short = factor < 0 ? q->may_exceed : q->may_fall_short;
    return result;
}

const quantity *quantity_apply(atom_universe *u, const term *t, const quantity *a,
                               const quantity *b) {
    if (t->kind == TERM_TIMES && (is_constant(a) || is_constant(b))) {
        return is_constant(a) ? scale(u, t, b, a->sum.least) : scale(u, t, a, b->sum.least);
    }
    if (t->kind != TERM_PLUS && t->kind != TERM_MINUS) {
        return tabulate(u, t, a, b);
    }
    const quantity *result = add_or_subtract(u, a, b, t->kind == TERM_MINUS);
    arithmetic_checked(t, result->sum.least);
    arithmetic_checked(t, linear_greatest(&result->sum));
    return result;
}
