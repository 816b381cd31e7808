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
    matrix_put(&r->atoms, m, node, slots_filled(r->graph, node));
    return m;
}

static literal is_member(const slot_graph *g, term_kind kind, int64_t value, uint32_t node) {
    if (kind == TERM_NAMED) {
        return g->naming[value * g->nodes + node];
    }
    if (kind != TERM_OPERATOR) {
        return kind == TERM_ROOT ? g->root[node] : slots_filled(g, node);
    }
    if (node < g->first_slot) {
        return value == OP_ATOM ? LIT_TRUE : LIT_FALSE;
    }
    return value < OP_COUNT ? slot_at(g, node)->is[value] : LIT_FALSE;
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

static const matrix *reflexive_closure(relations *r, const matrix *a) {
    const matrix *closure = relations_apply(r, TERM_CLOSURE, a, NULL);
    return matrix_union(&r->atoms, closure, relations_basic(r, TERM_IDEN, 0));
}

/* A join walks its first operand, so `a.n` is quicker as `n.~a`. */
static const matrix *join(relations *r, const matrix *a, const matrix *b) {
    if (a->arity == 2 && b->arity == 1) {
        return relations_apply(r, TERM_JOIN, b, relations_apply(r, TERM_TRANSPOSE, a, NULL));
    }
    return matrix_join(&r->atoms, a, b);
}

static const matrix *compute(relations *r, term_kind kind, const matrix *a, const matrix *b) {
    atom_universe *u = &r->atoms;
    switch (kind) {
    case TERM_TRANSPOSE:
        return matrix_transpose(u, a);
    case TERM_CLOSURE:
        return matrix_closure(u, a);
    case TERM_REFLEXIVE_CLOSURE:
        return reflexive_closure(r, a);
    case TERM_UNION:
        return matrix_union(u, a, b);
    case TERM_DIFFERENCE:
        return matrix_difference(u, a, b);
    case TERM_INTERSECTION:
        return matrix_intersection(u, a, b);
    case TERM_OVERRIDE:
        return matrix_override(u, a, b);
    case TERM_PRODUCT:
        return matrix_product(u, a, b);
    case TERM_DOMAIN:
        return matrix_domain(u, a, b);
    case TERM_RANGE:
        return matrix_range(u, a, b);
    default:
        return join(r, a, b);
    }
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
