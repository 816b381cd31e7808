#include "automata/tableau.h"

#include "automata/unfold.h"

/* How a subformula occurs: under an even number of negations, an odd number, or both. */
enum {
    POSITIVE = 1,
    NEGATIVE = 2,
    EITHER = POSITIVE | NEGATIVE
};

typedef struct {
    arena *memory;
    tableau *t;
    const unsigned *signs;
} builder;

static unsigned *signs_of(arena *memory, const formula *f) {
    unsigned *signs = ARENA_ARRAY(memory, unsigned, f->count);
    signs[f->root] = POSITIVE;
    for (uint32_t i = f->count; i-- > 0;) {
        ltl_node node = f->nodes[i];
        unsigned sign = node.op == OP_IFF ? EITHER : signs[i];
        bool negates = (node.op == OP_NOT || node.op == OP_IMPLIES) && sign != EITHER;
        if (OPERATORS[node.op].arity > 0) {
            signs[node.left] |= negates ? sign ^ EITHER : sign;
        }
        if (OPERATORS[node.op].arity > 1) {
            signs[node.right] |= sign;
        }
    }
    return signs;
}

/* The node whose next value a temporal node reads. */
static uint32_t carried(const formula *f, uint32_t node) {
    return f->nodes[node].op == OP_NEXT ? f->nodes[node].left : node;
}

static bool *bits_of(arena *memory, const formula *f) {
    bool *has_bit = ARENA_ARRAY(memory, bool, f->count);
    has_bit[f->root] = true;
    for (uint32_t i = 0; i < f->count; i++) {
        has_bit[carried(f, i)] |= op_is_temporal(f->nodes[i].op);
    }
    return has_bit;
}

/* The value that a state gives the node. A clear bit says nothing where it can. */
static bdd claimed(const builder *b, uint32_t node, bdd_role role) {
    return bdd_literal(b->t->d, bdd_variable(b->t->places[node], role), b->signs[node] != NEGATIVE);
}

/* Each node's value, from the letter and either the next state or the end of the trace. */
static bdd *values_of(const builder *b, bool at_end) {
    const tableau *t = b->t;
    bdd *values = ARENA_ARRAY(b->memory, bdd, t->f->count);
    for (uint32_t i = 0; i < t->f->count; i++) {
        ltl_node node = t->f->nodes[i];
        bdd later = op_is_weak(node.op) ? BDD_TRUE : BDD_FALSE;
        if (!at_end && op_is_temporal(node.op)) {
            later = claimed(b, carried(t->f, i), ROLE_NEXT);
        }
        values[i] = node.op == OP_ATOM
                        ? bdd_literal(t->d, bdd_variable(t->places[i], ROLE_LETTER), true)
                        : bdd_unfold(t->d, node, values, later);
    }
    return values;
}

/* That the value bears out the state's claim about the node, as far as `sign` asks. */
static bdd borne_out(const builder *b, uint32_t node, unsigned sign, bdd value) {
    bdd claim = claimed(b, node, ROLE_NOW);
    if (sign == EITHER) {
        return bdd_iff(b->t->d, claim, value);
    }
    return sign == POSITIVE ? bdd_or(b->t->d, bdd_not(claim), value)
                            : bdd_or(b->t->d, claim, bdd_not(value));
}

/* From the bottom of the order up, so that each conjunction leaves most of the last one alone. */
static bdd moves_of(const builder *b, const bdd *values) {
    const tableau *t = b->t;
    bdd moves = BDD_TRUE;
    for (uint32_t place = t->f->count; place-- > 0;) {
        uint32_t i = t->node_at[place];
        if (t->has_bit[i]) {
            moves = bdd_and(t->d, moves, borne_out(b, i, b->signs[i], values[i]));
        }
    }
    return moves;
}

/* An eventuality is a claim that F or U is true, or that G, W or R is false. A move is fair to it
 * if the claim is not made, or is borne out with no help from the next state. */
static void add_fairness(const builder *b, const bdd *values) {
    tableau *t = b->t;
    for (uint32_t i = 0; i < t->f->count; i++) {
        ltl_node node = t->f->nodes[i];
        bool weak = op_is_weak(node.op);
        unsigned sign = b->signs[i] & (weak ? NEGATIVE : POSITIVE);
        if (sign && op_is_temporal(node.op) && node.op != OP_NEXT) {
            bdd unaided = bdd_unfold(t->d, node, values, weak ? BDD_TRUE : BDD_FALSE);
            VEC_PUSH(b->memory, t->fair, bdd_and(t->d, t->moves, borne_out(b, i, sign, unaided)));
        }
    }
    if (t->fair.count == 0) {
        VEC_PUSH(b->memory, t->fair, t->moves);
    }
}

tableau tableau_new(arena *memory, bdds *d, const formula *f, const uint32_t *places,
                    universe over) {
    uint32_t *node_at = ARENA_ARRAY(memory, uint32_t, f->count);
    for (uint32_t i = 0; i < f->count; i++) {
        node_at[places[i]] = i;
    }
    tableau t = {
        .d = d, .f = f, .places = places, .node_at = node_at, .has_bit = bits_of(memory, f)};
    builder b = {memory, &t, signs_of(memory, f)};
    const bdd *values = values_of(&b, false);
    t.start = claimed(&b, f->root, ROLE_NOW);
    t.moves = moves_of(&b, values);
    if (over & OVER_FINITE) {
        t.last_moves = moves_of(&b, values_of(&b, true));
    }
    if (over & OVER_INFINITE) {
        add_fairness(&b, values);
    }
    return t;
}
