#include "heuristic/rewrites.h"

#include "heuristic/connect.h"

enum {
    MOST_NEGATED = 64 /* symbols */
};

tree *rewrite_swap(mover *m, tree *t) {
    tree *half = t->operand[1] ? tree_with(m->trees, t, 0, t->operand[1]) : NULL;
    return half ? tree_with(m->trees, half, 1, t->operand[0]) : NULL;
}

tree *rewrite_rotate(mover *m, tree *t) {
    unsigned side = mover_roll(m, tree_arity(t));
    tree *child = t->operand[side];
    if (!child || child->op == OP_ATOM) {
        return NULL;
    }
    unsigned inner = mover_roll(m, tree_arity(child));
    return tree_with(m->trees, child, inner, tree_with(m->trees, t, side, child->operand[inner]));
}

/* The operator that a chain of `op` becomes on this side of another one. */
static ltl_op seen_through(ltl_op op, ltl_op outer, unsigned side) {
    bool turns = op_polarity(outer, side ? INPUT_RIGHT : INPUT_LEFT) == POLARITY_NEGATIVE;
    return turns && op_groups_left(op) ? connect_dual(op) : op;
}

/* `a op b`, with the steps that both start with taken out in front. */
static tree *factored(mover *m, ltl_op op, tree *a, tree *b) {
    for (unsigned side = 0; a->op == b->op && a->op != op && side < tree_arity(a); side++) {
        unsigned other =
            op_commutes(a->op) && a->operand[!side]->hash == b->operand[side]->hash ? !side : side;
        if (!a->operand[1] || a->operand[!side]->hash == b->operand[!other]->hash) {
            return tree_with(
                m->trees, a, side,
                factored(m, seen_through(op, a->op, side), a->operand[side], b->operand[other]));
        }
    }
    return a->hash == b->hash ? a : mover_node(m, op, a, b);
}

/* Takes a random operand out of the chain of `op`, and sets the rest, which may be NULL. */
static tree *take_operand(mover *m, ltl_op op, tree **chain) {
    position *at = &m->there;
    at->depth = 0;
    at->path[0] = *chain;
    while (node_at(at)->op == op) {
        step_down(at, mover_roll(m, 2));
    }
    tree *taken = node_at(at);
    *chain = at->depth ? position_remove(m, at) : NULL;
    return taken;
}

tree *rewrite_factor(mover *m, tree *t) {
    if (!op_groups_left(t->op)) {
        return NULL;
    }
    tree *rests[] = {t->operand[0], t->operand[1]};
    tree *a = take_operand(m, t->op, &rests[0]);
    tree *made = factored(m, t->op, a, take_operand(m, t->op, &rests[1]));
    for (size_t i = 0; i < COUNT_OF(rests); i++) {
        made = rests[i] ? mover_node(m, t->op, rests[i], made) : made;
    }
    return made;
}

tree *rewrite_distribute(mover *m, tree *t) {
    unsigned side = mover_roll(m, tree_arity(t));
    tree *child = t->operand[side];
    if (!child || !child->operand[1]) {
        return NULL;
    }
    tree *left = tree_with(m->trees, t, side, child->operand[0]);
    return mover_node(m, seen_through(child->op, t->op, side), left,
                      tree_with(m->trees, t, side, child->operand[1]));
}

/* The negation of &, | or ->, with -> where that saves one. */
static tree *negated_junction(mover *m, tree *t) {
    unsigned first = t->op == OP_IMPLIES ? 0 : mover_roll(m, 2);
    tree *a = t->operand[first];
    tree *not_b = rewrite_negated(m, t->operand[!first]);
    if (t->op == OP_IMPLIES) {
        return mover_node(m, OP_AND, a, not_b);
    }
    tree *not_a = rewrite_negated(m, a);
    bool implies = t->op == OP_AND && op_set_has(m->operators, OP_IMPLIES) &&
                   (!not_a || not_a->symbols > a->symbols);
    return implies ? mover_node(m, OP_IMPLIES, a, not_b)
                   : mover_node(m, connect_dual(t->op), not_a, not_b);
}

/* By the operator's dual, if the task has it. X counts as its own, as it is on lassos. */
static tree *negated_by_dual(mover *m, tree *t) {
    op_set duals = m->operators & op_duals(t->op, true, true, t->operand[1] != NULL, false);
    if (!duals) {
        return NULL;
    }
    tree *left = rewrite_negated(m, t->operand[0]);
    return mover_node(m, (ltl_op)__builtin_ctz(duals), left,
                      t->operand[1] ? rewrite_negated(m, t->operand[1]) : NULL);
}

tree *rewrite_negated(mover *m, tree *t) {
    if (t->op == OP_NOT) {
        return t->operand[0];
    }
    tree *pushed = NULL;
    if (t->op != OP_ATOM && t->symbols <= MOST_NEGATED) {
        pushed = op_groups_left(t->op) || t->op == OP_IMPLIES ? negated_junction(m, t)
                                                              : negated_by_dual(m, t);
    }
    bool is_worth_it = pushed && pushed->symbols <= t->symbols + 1 + mover_roll(m, 3);
    return is_worth_it ? pushed : mover_node(m, OP_NOT, t, NULL);
}

tree *rewrite_dual(mover *m, tree *t) {
    if (t->op == OP_ATOM || t->op == OP_NOT) {
        return t->op == OP_NOT ? rewrite_negated(m, t->operand[0]) : NULL;
    }
    if ((t->op == OP_OR || t->op == OP_IMPLIES) && !one_in(m, 3)) {
        unsigned first = t->op == OP_OR ? mover_roll(m, 2) : 0;
        return mover_node(m, t->op == OP_OR ? OP_IMPLIES : OP_OR,
                          rewrite_negated(m, t->operand[first]), t->operand[!first]);
    }
    tree *opposite = rewrite_negated(m, t);
    return opposite && opposite->op != OP_NOT && one_in(m, 2)
               ? rewrite_negated(m, opposite)
               : mover_node(m, OP_NOT, opposite, NULL);
}
