/* What the moves share: positions in a tree, and random operators, propositions and names. */
#ifndef LTLEARN_HEURISTIC_MOVER_H
#define LTLEARN_HEURISTIC_MOVER_H

#include "base/random.h"
#include "constraint/plan.h"
#include "heuristic/layout.h"
#include "heuristic/training.h"

/* Operators to draw from; one may be listed twice. */
typedef struct operator_list {
    ltl_op items[2 * OP_COUNT];
    uint32_t count;
} operator_list;

/* A node, and the way to it. */
typedef struct position {
    tree *path[TREE_DEEPEST + 1]; /* from the root; the last is the node itself */
    uint8_t sides[TREE_DEEPEST];
    uint32_t depth;
} position;

typedef struct mover {
    forest *trees;
    rng *dice;
    const outline *shape;
    const training *data;
    const rule_plan *plan;
    op_set operators; /* that holes may have */
    operator_list by_arity[3];
    VEC(uint32_t) free_names; /* of no node of the formula */
    tree **originals;         /* by name: what it is in the formula that is revised; or NULL */
    position here, there;     /* of the move, and of whatever else it looks at */
    uint32_t shared; /* symbols that the last move copied, which a graph need not pay for */
} mover;

/* The mover must be zeros. It keeps all five by reference. */
void mover_open(mover *m, forest *trees, rng *dice, const outline *shape, const training *data,
                const rule_plan *plan);

/* Keeps the named subformulas of this graph, for moves that undo a change to it. */
void mover_take_originals(mover *m, const syntax_graph *graph);

/* Notes which names the graph that was last laid out leaves free. */
void mover_take_names(mover *m, const layout *graphs);

static inline uint32_t mover_roll(mover *m, uint32_t faces) {
    return random_below(m->dice, faces);
}

static inline bool one_in(mover *m, uint32_t chances) {
    return mover_roll(m, chances) == 0;
}

/* OP_ATOM, which tree_new refuses, if there is none. */
static inline ltl_op any_operator(mover *m, unsigned arity) {
    return m->by_arity[arity].items[mover_roll(m, m->by_arity[arity].count)];
}

/* Those that the rules name are likelier, since the traces may give no reason to use them. */
tree *any_atom(mover *m);

/* As tree_new, but at times the node takes a name that is free. */
tree *mover_node(mover *m, ltl_op op, tree *left, tree *right);

/* A small tree that matches the outline, or NULL. */
tree *mover_sprout(mover *m);

static inline tree *node_at(const position *at) {
    return at->path[at->depth];
}

static inline void step_down(position *at, unsigned side) {
    at->sides[at->depth] = (uint8_t)side;
    at->path[at->depth + 1] = node_at(at)->operand[side];
    at->depth++;
}

/* Each symbol is as likely as any other. Returns the node. */
tree *position_draw(mover *m, tree *root, position *at);

/* The root, with `t` at the position. NULL if `t` is. */
tree *position_replace(mover *m, const position *at, tree *t);

/* The root without the node and its parent, which must be binary. The position moves up to that. */
tree *position_remove(mover *m, position *at);

/* Whether the outline fixes the operator there, and the tree agrees with it on the way. */
bool position_is_pinned(const mover *m, const position *at);

#endif
