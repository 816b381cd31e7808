#include "sat/symmetry.h"

/* Slots are numbered downwards from a queue. The named nodes go first, and an unnamed node joins
 * the queue when its last parent has a number, a left child before a right one. So the lowest
 * parent of a slot is never above the lowest parent of the next. This pins the top of the formula,
 * which is what constraints mostly speak of. */
void symmetry_order_slots(const slot_graph *g) {
    circuit *c = g->gates;
    for (uint32_t low = g->first_slot; low + 1 < g->first_named; low++) {
        uint32_t high = low + 1;
        literal low_has_parent = slots_edge(g, high, low);
        literal high_has_parent = LIT_FALSE;
        for (uint32_t parent = high + 1; parent < g->slots_end; parent++) {
            const slot *s = slot_at(g, parent);
            CLAUSE(c, low_has_parent, -s->child[SIDE_LEFT][low], -s->child[SIDE_RIGHT][high]);
            low_has_parent = circuit_or(c, low_has_parent, slots_edge(g, parent, low));
            high_has_parent = circuit_or(c, high_has_parent, slots_edge(g, parent, high));
            CLAUSE(c, -high_has_parent, low_has_parent);
        }
    }
}

/* Propositions come first, and then the other nodes from the highest down. */
static uint32_t node_of_rank(const slot_graph *g, uint32_t rank) {
    return rank < g->first_slot ? rank : g->nodes - 1 - (rank - g->first_slot);
}

void symmetry_order_operands(const slot_graph *g, const literal *sided) {
    circuit *c = g->gates;
    for (uint32_t parent = g->first_slot; parent < g->slots_end; parent++) {
        const slot *s = slot_at(g, parent);
        literal ordered = circuit_and(c, slot_commutes(c, s), -sided[parent - g->first_slot]);
        literal right_is_earlier = LIT_FALSE;
        for (uint32_t rank = 0; rank < g->nodes; rank++) {
            uint32_t node = node_of_rank(g, rank);
            CLAUSE(c, -ordered, -right_is_earlier, -s->child[SIDE_LEFT][node]);
            right_is_earlier = circuit_or(c, right_is_earlier, s->child[SIDE_RIGHT][node]);
        }
    }
}

static literal same_choice(circuit *c, const literal *a, const literal *b, size_t count) {
    literal same = circuit_input(c);
    for (size_t i = 0; i < count; i++) {
        CLAUSE(c, -a[i], -b[i], same);
    }
    return same;
}

void symmetry_forbid_twins(const slot_graph *g) {
    circuit *c = g->gates;
    for (uint32_t high = g->first_slot; high < g->slots_end; high++) {
        for (uint32_t low = g->first_slot; low < high; low++) {
            const slot *a = slot_at(g, low);
            const slot *b = slot_at(g, high);
            literal op = same_choice(c, a->is, b->is, COUNT_OF(a->is));
            literal left = same_choice(c, a->child[SIDE_LEFT], b->child[SIDE_LEFT], low);
            literal right = same_choice(c, a->child[SIDE_RIGHT], b->child[SIDE_RIGHT], low);
            CLAUSE(c, -op, -left, -right);
            CLAUSE(c, -op, -left, a->binary);
        }
    }
}
