#include "sat/size.h"

linear size_operator_nodes(arena *memory, const slot_graph *g) {
    linear count = {0};
    for (uint32_t node = g->first_slot; node < g->nodes; node++) {
        linear_add(memory, &count, g->filled[node], 1);
    }
    return count;
}

/* Two children in the rest may be one node, and so count as one. */
static linear count_edges(arena *memory, const slot_graph *g) {
    circuit *c = g->gates;
    linear size = size_operator_nodes(memory, g);
    literal *both = ARENA_ARRAY(memory, literal, g->nodes);
    for (uint32_t parent = g->first_slot; parent < g->slots_end; parent++) {
        const slot *s = slot_at(g, parent);
        for (uint32_t node = 0; node < g->nodes; node++) {
            both[node] = circuit_and(c, s->child[SIDE_LEFT][node], s->child[SIDE_RIGHT][node]);
        }
        linear_add(memory, &size, circuit_and(c, s->binary, -circuit_any(c, both, g->nodes)), 1);
    }
    return size;
}

static linear count_nodes(arena *memory, const slot_graph *g) {
    linear size = size_operator_nodes(memory, g);
    for (uint32_t p = 0; p < g->first_slot; p++) {
        literal used = slots_used(memory, g, p);
        if (g->rest != NO_NODE) {
            used = circuit_or(g->gates, used, slots_edge(g, g->rest, p));
        }
        linear_add(memory, &size, used, 1);
    }
    return size;
}

/* A number in binary, lowest bit first. */
typedef struct {
    literal bits[TREE_SIZE_BITS];
} binary_number;

typedef struct {
    const slot_graph *graph;
    uint32_t width;
    binary_number *sizes; /* by slot */
} tree_sizes;

static binary_number unknown_number(const tree_sizes *t) {
    binary_number number = {0};
    for (uint32_t bit = 0; bit < t->width; bit++) {
        number.bits[bit] = circuit_input(t->graph->gates);
    }
    return number;
}

/* The size of the node that `choice` selects: 0 for none, and for the rest 2, which is its least.
 */
static binary_number chosen_size(const tree_sizes *t, const literal *choice) {
    const slot_graph *g = t->graph;
    circuit *c = g->gates;
    literal in_slot = circuit_any(c, choice + g->first_slot, g->slots_end - g->first_slot);
    literal otherwise[] = {circuit_any(c, choice, g->first_slot),
                           g->rest == NO_NODE ? LIT_FALSE : choice[g->rest]};
    binary_number size = unknown_number(t);
    for (uint32_t bit = 0; bit < t->width; bit++) {
        circuit_equate(c, -in_slot, size.bits[bit], bit < 2 ? otherwise[bit] : LIT_FALSE);
        for (uint32_t node = g->first_slot; node < g->slots_end; node++) {
            circuit_equate(c, choice[node], size.bits[bit],
                           t->sizes[node - g->first_slot].bits[bit]);
        }
    }
    return size;
}

/* A slot's size is one more than the sum of its children's. */
static void add_children(const tree_sizes *t, uint32_t node) {
    circuit *c = t->graph->gates;
    const slot *s = slot_at(t->graph, node);
    binary_number left = chosen_size(t, s->child[SIDE_LEFT]);
    binary_number right = chosen_size(t, s->child[SIDE_RIGHT]);
    binary_number sum = {0};
    literal carry = LIT_TRUE;
    for (uint32_t bit = 0; bit < t->width; bit++) {
        literal equal = circuit_iff(c, left.bits[bit], right.bits[bit]);
        sum.bits[bit] = circuit_iff(c, equal, carry);
        carry = circuit_if(c, equal, left.bits[bit], carry);
    }
    for (uint32_t bit = 0; bit < t->width; bit++) {
        circuit_equate(c, LIT_TRUE, t->sizes[node - t->graph->first_slot].bits[bit],
                       circuit_or(c, sum.bits[bit], carry));
    }
}

static linear count_symbols(arena *memory, const slot_graph *g) {
    uint32_t slots = g->slots_end - g->first_slot;
    uint32_t width = g->nodes - g->first_slot + 1;
    tree_sizes t = {g, width < TREE_SIZE_BITS ? width : TREE_SIZE_BITS,
                    ARENA_ARRAY(memory, binary_number, slots)};
    for (uint32_t i = 0; i < slots; i++) {
        t.sizes[i] = unknown_number(&t);
    }
    for (uint32_t node = g->first_slot; node < g->slots_end; node++) {
        add_children(&t, node);
    }
    binary_number root = chosen_size(&t, g->root);
    linear size = {0};
    for (uint32_t bit = 0; bit < t.width; bit++) {
        linear_add(memory, &size, root.bits[bit], (int64_t)1 << bit);
    }
    return size;
}

linear size_encode(arena *memory, const slot_graph *g, size_measure measure) {
    if (measure == SIZE_TREE) {
        return count_symbols(memory, g);
    }
    return measure == SIZE_EDGES ? count_edges(memory, g) : count_nodes(memory, g);
}

/* Every symbol but the first is an operand, and every node is written at least once. */
linear size_tree_estimate(arena *memory, const slot_graph *g) {
    linear size = size_operator_nodes(memory, g);
    size.least++;
    for (uint32_t node = g->first_slot; node < g->slots_end; node++) {
        linear_add(memory, &size, slot_at(g, node)->binary, 1);
    }
    return size;
}
