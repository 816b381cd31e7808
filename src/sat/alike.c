/* Each pair of slots has an input, which is tied to the pairs of their children. The graph has no
 * cycle, so these equations have just one solution. */
#include "sat/alike.h"

#include "base/budget.h"

typedef VEC(uint32_t) node_list;

typedef struct {
    arena *memory;
    const slot_graph *graph;
    literal *pairs;                 /* by two nodes that are no propositions */
    node_list *options[SIDE_COUNT]; /* by node: what its child may be */
    literal *matches[SIDE_COUNT];   /* by node: see child_matches; 0 until needed */
    literal_list cases[2];          /* scratch */
} likeness;

static literal *pair_at(const likeness *k, uint32_t a, uint32_t b) {
    const slot_graph *g = k->graph;
    return &k->pairs[(size_t)(a - g->first_slot) * (g->nodes - g->first_slot) + b - g->first_slot];
}

static literal are_alike(const likeness *k, uint32_t a, uint32_t b) {
    if (a < k->graph->first_slot || b < k->graph->first_slot) {
        return a == b ? LIT_TRUE : LIT_FALSE;
    }
    return *pair_at(k, a, b);
}

static literal same_operator(const slot_graph *g, uint32_t a, uint32_t b) {
    literal both[OP_COUNT];
    for (size_t op = 0; op < OP_COUNT; op++) {
        both[op] = circuit_and(g->gates, slot_at(g, a)->is[op], slot_at(g, b)->is[op]);
    }
    return circuit_any(g->gates, both, COUNT_OF(both));
}

/* Whether that child of the slot being defined, `parent`, is like `node`. */
static literal child_matches(likeness *k, uint32_t parent, side which, uint32_t node) {
    const slot_graph *g = k->graph;
    const literal *child = slot_at(g, parent)->child[which];
    if (node < g->first_slot) {
        return child[node];
    }
    if (!k->matches[which][node]) {
        const node_list *options = &k->options[which][parent];
        k->cases[0].count = 0;
        for (size_t i = 0; i < options->count; i++) {
            uint32_t option = options->items[i];
            VEC_PUSH(k->memory, k->cases[0],
                     circuit_and(g->gates, child[option], are_alike(k, option, node)));
        }
        k->matches[which][node] = circuit_any(g->gates, k->cases[0].items, k->cases[0].count);
    }
    return k->matches[which][node];
}

static literal children_match(likeness *k, uint32_t a, side of_a, uint32_t b, side of_b) {
    const slot_graph *g = k->graph;
    const node_list *options = &k->options[of_b][b];
    k->cases[1].count = 0;
    for (size_t i = 0; i < options->count; i++) {
        uint32_t option = options->items[i];
        literal both = circuit_and(g->gates, slot_at(g, b)->child[of_b][option],
                                   child_matches(k, a, of_a, option));
        VEC_PUSH(k->memory, k->cases[1], both);
    }
    return circuit_any(g->gates, k->cases[1].items, k->cases[1].count);
}

static literal operands_match(likeness *k, uint32_t a, uint32_t b) {
    circuit *c = k->graph->gates;
    const slot *s = slot_at(k->graph, a);
    literal right = circuit_or(c, -s->binary, children_match(k, a, SIDE_RIGHT, b, SIDE_RIGHT));
    literal straight = circuit_and(c, right, children_match(k, a, SIDE_LEFT, b, SIDE_LEFT));
    literal crossed = slot_commutes(c, s);
    for (side which = SIDE_LEFT; which < SIDE_COUNT && crossed != LIT_FALSE; which++) {
        crossed = circuit_and(c, crossed, children_match(k, a, which, b, SIDE_RIGHT - which));
    }
    return circuit_or(c, straight, crossed);
}

static literal leaves_slots(const slot_graph *g, uint32_t node) {
    return g->rest == NO_NODE ? LIT_FALSE : slots_edge(g, node, g->rest);
}

/* Ties the pairs of a slot with the later ones. */
static void define_pairs(likeness *k, uint32_t a) {
    const slot_graph *g = k->graph;
    circuit *c = g->gates;
    for (uint32_t node = g->first_slot; node < g->nodes; node++) {
        k->matches[SIDE_LEFT][node] = k->matches[SIDE_RIGHT][node] = 0;
    }
    for (uint32_t b = a + 1; b < g->slots_end; b++) {
        literal alike = are_alike(k, a, b);
        if (alike != LIT_FALSE) {
            literal operator_shared = same_operator(g, a, b);
            literal open = circuit_or(c, leaves_slots(g, a), leaves_slots(g, b));
            CLAUSE(c, -alike, operator_shared);
            circuit_equate(c, circuit_and(c, operator_shared, -open), alike,
                           operands_match(k, a, b));
        }
    }
}

static void prepare_slot(likeness *k, uint32_t a) {
    const slot_graph *g = k->graph;
    budget_poll();
    *pair_at(k, a, a) = g->filled[a];
    for (uint32_t b = a + 1; b < g->nodes; b++) {
        bool possible = b == g->rest || same_operator(g, a, b) != LIT_FALSE;
        *pair_at(k, a, b) = *pair_at(k, b, a) = possible ? circuit_input(g->gates) : LIT_FALSE;
    }
    for (side which = SIDE_LEFT; which < SIDE_COUNT; which++) {
        for (uint32_t node = 0; node < g->slots_end; node++) {
            if (slot_at(g, a)->child[which][node] != LIT_FALSE) {
                VEC_PUSH(k->memory, k->options[which][a], node);
            }
        }
    }
}

const matrix *alike_encode(atom_universe *atoms, const slot_graph *g) {
    size_t slots = g->nodes - g->first_slot;
    likeness k = {.memory = arena_child(atoms->memory), .graph = g};
    k.pairs = ARENA_ARRAY(k.memory, literal, slots * slots);
    for (side which = SIDE_LEFT; which < SIDE_COUNT; which++) {
        k.options[which] = ARENA_ARRAY(k.memory, node_list, g->nodes);
        k.matches[which] = ARENA_ARRAY(k.memory, literal, g->nodes);
    }
    for (uint32_t a = g->first_slot; a < g->nodes; a++) {
        prepare_slot(&k, a);
    }
    for (uint32_t a = g->first_slot; a < g->slots_end; a++) {
        define_pairs(&k, a);
    }
    matrix *m = matrix_new(atoms, 2);
    for (uint32_t a = 0; a < g->nodes; a++) {
        uint32_t end = a < g->first_slot ? a + 1 : g->nodes;
        for (uint32_t b = a < g->first_slot ? a : g->first_slot; b < end; b++) {
            matrix_put(atoms, m, (uint64_t)a * g->nodes + b, are_alike(&k, a, b));
        }
    }
    arena_free(k.memory);
    return m;
}
