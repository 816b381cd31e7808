#include "heuristic/tree.h"

enum {
    NODE_EFFORT = 10
};

static uint64_t scramble(uint64_t bits) {
    bits = (bits ^ bits >> 29) * 0xBF58476D1CE4E5B9U;
    return bits ^ bits >> 32;
}

void forest_open(forest *f) {
    f->most_symbols = TREE_MOST_SYMBOLS;
    f->atoms = arena_alloc(f->memory, f->batch->propositions, sizeof(tree *));
    f->hole = (tree){.op = OP_TRUE, .label = NO_NODE, .symbols = 1, .has_hole = true, .holders = 1};
}

tree *tree_atom(forest *f, uint32_t proposition) {
    if (!f->atoms[proposition]) {
        tree *t = f->atoms[proposition] = ARENA_NEW(f->memory, tree);
        *t = (tree){.op = OP_ATOM,
                    .label = proposition,
                    .symbols = 1,
                    .hash = scramble(~(uint64_t)proposition),
                    .holders = 1,
                    .values = (uint64_t *)batch_atom(f->batch, proposition),
                    .known = {0, f->batch->rows}};
    }
    return f->atoms[proposition];
}

tree *tree_new(forest *f, ltl_op op, tree *left, tree *right) {
    static const tree NOTHING = {0};
    right = OPERATORS[op].arity == 2 ? right : NULL;
    const tree *other = OPERATORS[op].arity == 2 ? right : &NOTHING;
    if (!left || !other || !op_set_has(f->operators, op) ||
        left->symbols + other->symbols >= f->most_symbols || left->depth == TREE_DEEPEST ||
        other->depth == TREE_DEEPEST) {
        return NULL;
    }
    tree *t = f->spare.count ? f->spare.items[--f->spare.count] : ARENA_NEW(f->memory, tree);
    VEC_PUSH(f->memory, f->drafts, t);
    *t = (tree){{left, right},
                op,
                NO_NODE,
                left->symbols + other->symbols + 1,
                (left->depth > other->depth ? left->depth : other->depth) + 1,
                scramble(left->hash + other->hash * (op_commutes(op) ? 1 : 3) + op),
                left->has_hole || other->has_hole,
                .values = t->values};
    f->effort += NODE_EFFORT;
    return t;
}

tree *tree_with(forest *f, const tree *like, unsigned side, tree *operand) {
    tree *t =
        tree_new(f, like->op, side ? like->operand[0] : operand, side ? operand : like->operand[1]);
    if (t) {
        t->label = like->label;
    }
    return t;
}

tree *tree_fill(forest *f, tree *t, tree *filler) {
    if (t == &f->hole) {
        return filler;
    }
    unsigned side = !t->operand[0]->has_hole;
    return tree_with(f, t, side, tree_fill(f, t->operand[side], filler));
}

tree **trees_of(forest *f, const formula *spelt) {
    tree **made = arena_alloc(f->memory, spelt->count, sizeof(tree *));
    for (uint32_t i = 0; i < spelt->count; i++) {
        ltl_node node = spelt->nodes[i];
        made[i] = node.op == OP_ATOM ? tree_atom(f, node.left)
                                     : tree_new(f, node.op, made[node.left],
                                                node.right == NO_NODE ? NULL : made[node.right]);
    }
    return made;
}

void tree_hold(tree *t) {
    for (unsigned side = t->holders++ ? 0 : tree_arity(t); side-- > 0;) {
        tree_hold(t->operand[side]);
    }
}

void tree_release(forest *f, tree *t) {
    if (--t->holders) {
        return;
    }
    VEC_PUSH(f->memory, f->spare, t);
    for (unsigned side = 0; side < tree_arity(t); side++) {
        tree_release(f, t->operand[side]);
    }
}

void forest_sweep(forest *f) {
    VEC_RESERVE(f->memory, f->spare, f->spare.count + f->drafts.count);
    while (f->drafts.count) {
        tree *t = f->drafts.items[--f->drafts.count];
        f->spare.items[f->spare.count] = t;
        f->spare.count += !t->holders;
    }
}

static void compute(forest *f, tree *t, row_range rows);

static inline const uint64_t *values(forest *f, tree *t, row_range rows) {
    if (rows.first < t->known.first || rows.end > t->known.end) {
        compute(f, t, rows);
    }
    return t->values;
}

static void compute(forest *f, tree *t, row_range rows) {
    const trace_batch *tb = f->batch;
    if (!t->values) {
        t->values = arena_alloc_aligned(f->memory, tb->signature_words, sizeof *t->values);
    }
    if (t->known.end) {
        rows = (row_range){rows.first < t->known.first ? rows.first : t->known.first,
                           rows.end > t->known.end ? rows.end : t->known.end};
    }
    rows.end = op_is_fixed_point(t->op) ? tb->rows : rows.end;
    row_range read = rows_read(tb, t->op, rows);
    const uint64_t *left = values(f, t->operand[0], read);
    const uint64_t *right = t->operand[1] ? values(f, t->operand[1], read) : left;
    tb->kernels->apply_rows(tb, t->op, rows, t->values, left, right);
    t->known = rows;
    f->effort += NODE_EFFORT + (rows.end - rows.first) * (tb->words + 8) / 16;
}

const uint64_t *tree_values(forest *f, tree *t, row_range rows) {
    return values(f, t, rows);
}
