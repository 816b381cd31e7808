#include "sat/blocking.h"

typedef struct {
    const slot_graph *graph;
    const formula *wanted;
    literal *spells;  /* for each node of the formula, whether each slot spells it */
    literal *options; /* scratch, one for each slot */
    uint32_t slots;
} matching;

/* Whether the node that `choice` selects spells node `part` of the formula. */
static literal chosen_spells(const matching *m, const literal *choice, uint32_t part) {
    const slot_graph *g = m->graph;
    if (m->wanted->nodes[part].op == OP_ATOM) {
        return choice[m->wanted->nodes[part].left];
    }
    const literal *spells = m->spells + (size_t)part * m->slots;
    for (uint32_t i = 0; i < m->slots; i++) {
        m->options[i] = circuit_and(g->gates, choice[g->first_slot + i], spells[i]);
    }
    return circuit_any(g->gates, m->options, m->slots);
}

static literal children_spell(const matching *m, const slot *s, uint32_t left, uint32_t right) {
    literal first = chosen_spells(m, s->child[SIDE_LEFT], left);
    if (right == NO_NODE) {
        return first;
    }
    return circuit_and(m->graph->gates, first, chosen_spells(m, s->child[SIDE_RIGHT], right));
}

static literal slot_spells(const matching *m, const slot *s, ltl_node part) {
    circuit *c = m->graph->gates;
    if (part.op == OP_ATOM || s->is[part.op] == LIT_FALSE) {
        return LIT_FALSE;
    }
    literal children = children_spell(m, s, part.left, part.right);
    if (op_commutes(part.op)) {
        children = circuit_or(c, children, children_spell(m, s, part.right, part.left));
    }
    return circuit_and(c, s->is[part.op], children);
}

literal blocking_spells(arena *scratch, const slot_graph *g, const formula *f) {
    arena *memory = arena_child(scratch);
    uint32_t slots = g->slots_end - g->first_slot;
    matching m = {g, f, ARENA_ARRAY(memory, literal, (size_t)f->count * slots),
                  ARENA_ARRAY(memory, literal, slots), slots};
    for (uint32_t part = 0; part <= f->root; part++) {
        for (uint32_t i = 0; i < slots; i++) {
            m.spells[(size_t)part * slots + i] = slot_spells(&m, &g->slots[i], f->nodes[part]);
        }
    }
    literal spelt = chosen_spells(&m, g->root, f->root);
    arena_free(memory);
    return spelt;
}
