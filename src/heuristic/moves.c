/* Each move takes the node at a random position, and returns what is to stand there instead. */
#include "heuristic/moves.h"

#include "heuristic/rewrites.h"

enum {
    MOST_COPIED = 12, /* symbols */
    ALL_SHARES = 77
};

/* Calls that roll the dice are never arguments of one call, since compilers order those
 * differently.
 */
static tree *join_by(mover *m, ltl_op op, tree *a, tree *b) {
    bool swap = one_in(m, 2);
    return mover_node(m, op, swap ? b : a, swap ? a : b);
}

static tree *join(mover *m, tree *a, tree *b) {
    return join_by(m, any_operator(m, 2), a, b);
}

/* The node as it first was, or what first stood in its place. */
static tree *restore(mover *m, tree *t) {
    const position *at = &m->here;
    const tree *owner = at->depth && one_in(m, 2) ? at->path[at->depth - 1] : t;
    tree *first = m->originals && owner->op != OP_ATOM && owner->label != NO_NODE
                      ? m->originals[owner->label]
                      : NULL;
    if (!first || owner == t) {
        return first;
    }
    return first->operand[at->sides[at->depth - 1]];
}

static tree *relabel(mover *m, tree *t) {
    return t->op == OP_ATOM
               ? any_atom(m)
               : mover_node(m, any_operator(m, tree_arity(t)), t->operand[0], t->operand[1]);
}

static tree *hoist(mover *m, tree *t) {
    if (t->op == OP_ATOM) {
        return NULL;
    }
    do {
        t = t->operand[mover_roll(m, tree_arity(t))];
    } while (t->op != OP_ATOM && one_in(m, 3));
    return t;
}

static tree *regrow(mover *m, tree *t) {
    return t->symbols < MOST_COPIED || one_in(m, 8) ? &m->trees->hole : NULL;
}

static tree *insert_unary(mover *m, tree *t) {
    return mover_node(m, any_operator(m, 1), t, NULL);
}

static tree *maybe_unary(mover *m, tree *t, uint32_t chances) {
    return m->by_arity[1].count && one_in(m, chances) ? insert_unary(m, t) : t;
}

static tree *wrap(mover *m, tree *t) {
    tree *added = &m->trees->hole;
    for (unsigned i = 0; i < 2 && one_in(m, 4); i++) {
        added = join(m, added, maybe_unary(m, any_atom(m), 2));
    }
    t = maybe_unary(m, maybe_unary(m, t, 4), 12);
    return maybe_unary(m, join(m, t, added), 5);
}

static tree *any_literal(mover *m) {
    tree *negated = one_in(m, 2) ? mover_node(m, OP_NOT, any_atom(m), NULL) : NULL;
    return negated ? negated : any_atom(m);
}

/* A copy with mostly other literals, in which the symbol of this number is a hole. */
static tree *vary(mover *m, tree *t, uint32_t hole) {
    if (hole == 0) {
        return &m->trees->hole;
    }
    if (t->op == OP_ATOM) {
        return one_in(m, 3) ? t : one_in(m, 4) ? any_literal(m) : any_atom(m);
    }
    if (t->op == OP_NOT && t->symbols == 2) {
        return hole == 1 ? &m->trees->hole : any_literal(m);
    }
    tree *left = vary(m, t->operand[0], hole - 1);
    return mover_node(m, t->op, left,
                      t->operand[1] ? vary(m, t->operand[1], hole - 1 - t->operand[0]->symbols)
                                    : NULL);
}

/* The operator above the position if that is & or |, since a chain is likely to go on. */
static ltl_op likely_operator(mover *m) {
    const position *at = &m->here;
    ltl_op above = at->depth ? at->path[at->depth - 1]->op : OP_ATOM;
    return op_groups_left(above) && !one_in(m, 4) ? above : any_operator(m, 2);
}

/* Specifications repeat themselves: one rule is much like the next. */
static tree *imitate(mover *m, tree *t) {
    tree *model = one_in(m, 4) ? position_draw(m, m->here.path[0], &m->there) : t;
    if (model->symbols > MOST_COPIED || model->symbols < 3) {
        return NULL;
    }
    tree *added = vary(m, model, 1 + mover_roll(m, model->symbols - 1));
    return join_by(m, likely_operator(m), t, added);
}

static tree *share(mover *m, tree *t) {
    tree *model = position_draw(m, m->here.path[0], &m->there);
    m->shared = model->symbols - 1;
    return !m->shared ? NULL : one_in(m, 2) ? model : join(m, t, model);
}

/* So do chains such as F(a & X F(b & ...)): this puts the steps above some node above this one. */
static tree *repeat_steps(mover *m, tree *t) {
    const position *model = &m->there;
    if (one_in(m, 2)) {
        position_draw(m, m->here.path[0], &m->there);
    } else {
        model = &m->here;
    }
    for (uint32_t i = model->depth, steps = 2 + mover_roll(m, 3); t && i-- > 0 && steps-- > 0;) {
        tree *step = model->path[i];
        unsigned side = model->sides[i];
        tree *sibling = step->operand[!side];
        if (sibling) {
            sibling = t->has_hole ? any_atom(m) : &m->trees->hole;
        }
        t = mover_node(m, step->op, side ? sibling : t, side ? t : sibling);
    }
    return t;
}

/* Moves a subformula elsewhere: subtree pruning and regrafting. */
static tree *regraft(mover *m, tree *t) {
    if (!m->here.depth || !m->here.path[m->here.depth - 1]->operand[1]) {
        return NULL;
    }
    ltl_op op = m->here.path[m->here.depth - 1]->op;
    tree *rest = position_remove(m, &m->here);
    if (!rest) {
        return NULL;
    }
    t = tree_arity(t) == 1 && one_in(m, 2) ? t->operand[0] : t;
    t = one_in(m, 4) ? rewrite_negated(m, t) : maybe_unary(m, t, 6);
    tree *host = position_draw(m, rest, &m->here);
    return join_by(m, one_in(m, 2) ? op : any_operator(m, 2), host, t);
}

static tree *rename_node(mover *m, tree *t) {
    if (t->op == OP_ATOM || !m->data->job->rules->named.count) {
        return NULL;
    }
    tree *renamed = tree_new(m->trees, t->op, t->operand[0], t->operand[1]);
    uint32_t count = (uint32_t)m->free_names.count;
    for (uint32_t i = 0, from = mover_roll(m, count); i < count && renamed->label == NO_NODE; i++) {
        uint32_t name = m->free_names.items[(from + i) % count];
        renamed->label = m->data->job->rules->named.items[name].op == t->op ? name : NO_NODE;
    }
    return renamed->label != t->label ? renamed : NULL;
}

/* The shares add up to ALL_SHARES, and the likeliest come first. */
static const struct {
    tree *(*make)(mover *m, tree *t);
    uint32_t share;
} MOVES[] = {{wrap, 14},   {hoist, 10},         {relabel, 8},      {imitate, 8},
             {regrow, 6},  {rewrite_rotate, 5}, {insert_unary, 4}, {rewrite_factor, 4},
             {regraft, 4}, {repeat_steps, 3},   {rewrite_dual, 3}, {rename_node, 2},
             {restore, 3}, {share, 1},          {rewrite_swap, 1}, {rewrite_distribute, 1}};

tree *moves_propose(mover *m, tree *root) {
    size_t kind = 0;
    for (uint32_t drawn = mover_roll(m, ALL_SHARES); drawn >= MOVES[kind].share; kind++) {
        drawn -= MOVES[kind].share;
    }
    m->shared = 0;
    tree *t = position_draw(m, root, &m->here);
    if (MOVES[kind].make != rename_node && position_is_pinned(m, &m->here) && !one_in(m, 16)) {
        return NULL;
    }
    tree *made = MOVES[kind].make(m, t);
    return made == node_at(&m->here) ? NULL : position_replace(m, &m->here, made);
}

tree *moves_rename(mover *m, tree *root) {
    m->shared = 0;
    return position_replace(m, &m->here, rename_node(m, position_draw(m, root, &m->here)));
}

static tree *spell(mover *m, const entry *e) {
    if (e->op == OP_ATOM) {
        return tree_atom(m->trees, e->atom);
    }
    tree *left = spell(m, e->left);
    return mover_node(m, e->op, left, e->right ? spell(m, e->right) : NULL);
}

/* The library has one spelling of each meaning, and the facts may want another. */
tree *moves_spell(mover *m, const entry *e) {
    tree *spelt = spell(m, e);
    bool pushes = spelt && spelt->op == OP_NOT && m->data->job->rules->facts.count && one_in(m, 2);
    return pushes ? rewrite_negated(m, spelt->operand[0]) : spelt;
}
