#include "automata/tableau.h"

typedef struct {
    arena *memory;
    tableau *t;
    const polarity *signs; /* of the root in each node */
} builder;

static polarity composed(polarity outer, polarity inner) {
    polarity flipped = (inner & POLARITY_POSITIVE ? POLARITY_NEGATIVE : POLARITY_NONE) |
                       (inner & POLARITY_NEGATIVE ? POLARITY_POSITIVE : POLARITY_NONE);
    return (outer & POLARITY_POSITIVE ? inner : POLARITY_NONE) |
           (outer & POLARITY_NEGATIVE ? flipped : POLARITY_NONE);
}

static polarity *signs_of(arena *memory, const formula *f) {
    polarity *signs = ARENA_ARRAY(memory, polarity, f->count);
    signs[f->root] = POLARITY_POSITIVE;
    for (uint32_t i = f->count; i-- > 0;) {
        ltl_node node = f->nodes[i];
        for (law_input side = INPUT_LEFT; side < OPERATORS[node.op].arity; side++) {
            signs[node_operand(node, side)] |= composed(signs[i], op_polarity(node.op, side));
        }
    }
    return signs;
}

static bool *bits_of(arena *memory, const formula *f) {
    bool *has_bit = ARENA_ARRAY(memory, bool, f->count);
    has_bit[f->root] = true;
    for (uint32_t i = 0; i < f->count; i++) {
        has_bit[formula_carried(f, i)] |= op_is_temporal(f->nodes[i].op);
    }
    return has_bit;
}

/* The value that a state gives the node. A clear bit says nothing where it can. */
static bdd claimed(const builder *b, uint32_t node, bdd_role role) {
    return bdd_literal(b->t->d, bdd_variable(b->t->places[node], role),
                       b->signs[node] != POLARITY_NEGATIVE);
}

/* Each node's value, from the letter and either the next state or the end of the trace. */
static bdd *values_of(const builder *b, bool at_end) {
    const tableau *t = b->t;
    bdd *values = ARENA_ARRAY(b->memory, bdd, t->f->count);
    for (uint32_t i = 0; i < t->f->count; i++) {
        ltl_node node = t->f->nodes[i];
        bdd carry = !at_end && op_is_temporal(node.op)
                        ? claimed(b, formula_carried(t->f, i), ROLE_NEXT)
                        : bdd_final_carry(node.op);
        values[i] = node.op == OP_ATOM
                        ? bdd_literal(t->d, bdd_variable(t->places[i], ROLE_LETTER), true)
                        : bdd_unfold(t->d, node, values, carry);
    }
    return values;
}

/* That the value bears out the state's claim about the node, as far as `sign` asks. */
static bdd borne_out(const builder *b, uint32_t node, polarity sign, bdd value) {
    bdd claim = claimed(b, node, ROLE_NOW);
    if (sign == POLARITY_MIXED) {
        return bdd_iff(b->t->d, claim, value);
    }
    return sign == POLARITY_POSITIVE ? bdd_or(b->t->d, bdd_not(claim), value)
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

/* An eventuality is a claim that a least fixed point is true, or that a greatest one is false. A
 * move is fair to it if the claim is not made, or is borne out with no help from the next state. */
static void add_fairness(const builder *b, const bdd *values) {
    tableau *t = b->t;
    for (uint32_t i = 0; i < t->f->count; i++) {
        ltl_node node = t->f->nodes[i];
        polarity sign =
            b->signs[i] & (OPERATORS[node.op].weak ? POLARITY_NEGATIVE : POLARITY_POSITIVE);
        if (sign && op_is_fixed_point(node.op)) {
            bdd unaided = bdd_unfold(t->d, node, values, bdd_final_carry(node.op));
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
