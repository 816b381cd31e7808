#include "sat/relations.h"

#include "sat/alike.h"

relations relations_new(arena *memory, const slot_graph *g) {
    return (relations){
        .atoms = {.memory = memory, .gates = g->gates, .nodes = g->nodes, .rest = g->rest},
        .graph = g,
        .recipes = {.memory = memory}};
}

/* The index of a result, which is NULL until it is computed. Operands are told apart by address:
 * in an open graph, matrices with equal cells may stand for different relations. */
static uint32_t find_recipe(relations *r, term_kind kind, uintptr_t a, uintptr_t b) {
    uintptr_t recipe[] = {kind, a, b};
    uint32_t index = interner_add(&r->recipes, recipe, sizeof recipe);
    if (index == r->results.count) {
        VEC_PUSH(r->atoms.memory, r->results, NULL);
    }
    return index;
}

static const matrix *single(relations *r, uint32_t node) {
    matrix *m = matrix_new(&r->atoms, 1);
    matrix_put(&r->atoms, m, node, r->graph->filled[node]);
    return m;
}

static literal is_member(const slot_graph *g, term_kind kind, int64_t value, uint32_t node) {
    if (kind == TERM_NAMED) {
        return g->naming[value * g->nodes + node];
    }
    if (kind != TERM_OPERATOR) {
        return kind == TERM_ROOT ? g->root[node] : g->filled[node];
    }
    if (node < g->first_slot) {
        return value == OP_ATOM ? LIT_TRUE : LIT_FALSE;
    }
    return slot_at(g, node)->is[value];
}

static const matrix *children(relations *r, side which) {
    const slot_graph *g = r->graph;
    matrix *m = matrix_new(&r->atoms, 2);
    for (uint32_t parent = g->first_slot; parent < g->nodes; parent++) {
        for (uint32_t child = 0; child < g->nodes; child++) {
            matrix_put(&r->atoms, m, (uint64_t)parent * g->nodes + child,
                       slot_at(g, parent)->child[which][child]);
        }
    }
    return m;
}

static const matrix *compute_basic(relations *r, term_kind kind, int64_t value) {
    const slot_graph *g = r->graph;
    if (kind == TERM_PROPOSITION) {
        return single(r, (uint32_t)value);
    }
    if (kind == TERM_NAMED && !g->naming) {
        return single(r, g->first_named + (uint32_t)value);
    }
    if (kind == TERM_LEFT || kind == TERM_RIGHT) {
        return children(r, kind == TERM_LEFT ? SIDE_LEFT : SIDE_RIGHT);
    }
    if (kind == TERM_ALIKE) {
        return alike_encode(&r->atoms, g);
    }
    bool paired = kind == TERM_IDEN;
    matrix *m = matrix_new(&r->atoms, paired ? 2 : 1);
    for (uint32_t node = 0; node < g->nodes; node++) {
        matrix_put(&r->atoms, m, paired ? (uint64_t)node * g->nodes + node : node,
                   is_member(g, kind, value, node));
    }
    return m;
}

const matrix *relations_basic(relations *r, term_kind kind, int64_t value) {
    uint32_t index = find_recipe(r, kind, (uintptr_t)value, 0);
    if (!r->results.items[index]) {
        r->results.items[index] = compute_basic(r, kind, value);
    }
    return r->results.items[index];
}

static const matrix *compute(relations *r, term_kind kind, const matrix *a, const matrix *b) {
    if (kind == TERM_REFLEXIVE_CLOSURE) {
        const matrix *closure = relations_apply(r, TERM_CLOSURE, a, NULL);
        return matrix_apply(&r->atoms, TERM_UNION, closure, relations_basic(r, TERM_IDEN, 0));
    }
    /* A join walks its first operand, so `a.n` is quicker as `n.~a`. */
    if (kind == TERM_JOIN && a->arity == 2 && b->arity == 1) {
        return relations_apply(r, TERM_JOIN, b, relations_apply(r, TERM_TRANSPOSE, a, NULL));
    }
    return matrix_apply(&r->atoms, kind, a, b);
}

const matrix *relations_apply(relations *r, term_kind kind, const matrix *a, const matrix *b) {
    uint32_t index = find_recipe(r, kind, (uintptr_t)a, (uintptr_t)b);
    if (!r->results.items[index]) {
        const matrix *result = compute(r, kind, a, b); /* may move the results */
        r->results.items[index] = result;
    }
    return r->results.items[index];
}

const matrix *relations_node(relations *r, uint32_t node) {
    const slot_graph *g = r->graph;
    if (node == g->rest) {
        return single(r, node);
    }
    return node >= g->first_named ? relations_basic(r, TERM_NAMED, node - g->first_named)
                                  : relations_basic(r, TERM_PROPOSITION, node);
}
