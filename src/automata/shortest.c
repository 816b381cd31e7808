#include "automata/shortest.h"

#include "automata/order.h"

typedef struct {
    bdds *d;
    const formula *f;
    const uint32_t *places;
    uint32_t length, loop;
    bdd *values; /* by step, and then by node */
} unrolling;

static uint32_t variable_of(const unrolling *u, uint32_t node, uint32_t step) {
    return u->places[node] * SHORTEST_MOST_STEPS + step;
}

static bdd *values_at(const unrolling *u, uint32_t step) {
    return u->values + (size_t)step * u->f->count;
}

/* One backward round of the loop settles the value at its first step. */
static bdd after_last_step(const unrolling *u, ltl_node node) {
    if (op_is_shift(node.op) && u->loop != NO_LOOP) {
        return values_at(u, u->loop)[node.left];
    }
    bdd carry = bdd_final_carry(node.op);
    for (uint32_t step = u->length; op_is_fixed_point(node.op) && step > u->loop; step--) {
        carry = bdd_unfold(u->d, node, values_at(u, step - 1), carry);
    }
    return carry;
}

/* The traces of this length and loop on which the formula holds. */
static bdd unroll(const unrolling *u) {
    for (uint32_t i = 0; i < u->f->count && !bdds_exhausted(u->d); i++) {
        ltl_node node = u->f->nodes[i];
        bdd carry = after_last_step(u, node);
        for (uint32_t step = u->length; step-- > 0;) {
            bdd *now = values_at(u, step);
            now[i] = node.op == OP_ATOM ? bdd_literal(u->d, variable_of(u, i, step), true)
                                        : bdd_unfold(u->d, node, now, carry);
            carry = now[formula_carried(u->f, i)];
        }
    }
    return bdds_exhausted(u->d) ? BDD_FALSE : u->values[u->f->root];
}

/* Returns how many propositions are true in it. */
static size_t read_example(arena *memory, const unrolling *u, bdd traces, example *e) {
    bool *chosen = ARENA_ARRAY(memory, bool, (size_t)u->f->count *SHORTEST_MOST_STEPS);
    bdd_pick_fewest(u->d, traces, chosen);
    *e = example_new(memory, u->f, u->length, u->loop);
    size_t weight = 0;
    for (uint32_t i = 0; i < u->f->count; i++) {
        for (uint32_t step = 0; step < u->length; step++) {
            if (chosen[variable_of(u, i, step)]) {
                example_flip(e, step, u->f->nodes[i].left);
                weight++;
            }
        }
    }
    return weight;
}

static bool try_length(arena *memory, unrolling *u, universe over, example *found) {
    u->values = ARENA_ARRAY(memory, bdd, (size_t)u->length * u->f->count);
    size_t least = SIZE_MAX;
    uint32_t longest_cycle = over & OVER_INFINITE ? u->length : 0;
    for (uint32_t cycle = over & OVER_FINITE ? 0 : 1; cycle <= longest_cycle; cycle++) {
        u->loop = cycle ? u->length - cycle : NO_LOOP;
        bdd traces = unroll(u);
        example e = {0};
        size_t weight = traces == BDD_FALSE ? SIZE_MAX : read_example(memory, u, traces, &e);
        if (weight < least) {
            least = weight;
            *found = e;
        }
    }
    return least < SIZE_MAX;
}

bool shortest_example(arena *memory, bdds *d, const formula *f, universe over, uint32_t from,
                      uint32_t to, example *found) {
    if (f->count > UINT32_MAX / 2 / SHORTEST_MOST_STEPS) {
        return false;
    }
    unrolling u = {.d = d, .f = f, .places = order_places(memory, f, ORDER_BY_FIRST_USE)};
    for (u.length = from; u.length <= to && !bdds_exhausted(d); u.length++) {
        if (try_length(memory, &u, over, found)) {
            return true;
        }
    }
    return false;
}
