#include "sat/matrix.h"

#include <stdlib.h>

#include "base/budget.h"

enum {
    MOST_STEPS = 1 << 23,
    POLL_INTERVAL = 1 << 12
};

static noreturn void refuse(const atom_universe *u) {
    span heading = source_heading(u->place.in, u->place.start);
    SPAN_RAISE(
        u->place, "this constraint expands too far over %u nodes and propositions; %s", u->nodes,
        heading.start < heading.end ? "use a smaller sketch or formula, or fewer propositions"
                                    : "use fewer variables or columns, or smaller sets");
}

void universe_spend(atom_universe *u, uint64_t steps) {
    uint64_t before = u->steps;
    u->steps += steps;
    if (u->steps > MOST_STEPS) {
        refuse(u);
    }
    if (before / POLL_INTERVAL != u->steps / POLL_INTERVAL) {
        budget_poll();
    }
}

static uint64_t tuples_of_arity(const atom_universe *u, uint32_t arity) {
    uint64_t count = 1;
    for (uint32_t i = 0; i < arity; i++) {
        if (__builtin_mul_overflow(count, u->nodes, &count)) {
            refuse(u);
        }
    }
    return count;
}

matrix *matrix_new(atom_universe *u, uint32_t arity) {
    tuples_of_arity(u, arity); /* refuses tuples that cannot be numbered */
    universe_spend(u, 1);
    matrix *m = ARENA_NEW(u->memory, matrix);
    m->arity = arity;
    return m;
}

void matrix_put(atom_universe *u, matrix *m, uint64_t tuple, literal present) {
    universe_spend(u, 1);
    if (present != LIT_FALSE) {
        VEC_PUSH(u->memory, m->cells, (cell){tuple, present});
    }
}

static int by_tuple(const void *a, const void *b) {
    uint64_t x = ((const cell *)a)->tuple;
    uint64_t y = ((const cell *)b)->tuple;
    return (x > y) - (x < y);
}

static bool is_finished(const matrix *m) {
    for (size_t i = 1; i < m->cells.count; i++) {
        if (m->cells.items[i - 1].tuple >= m->cells.items[i].tuple) {
            return false;
        }
    }
    return true;
}

/* `options` has room for the cells. */
static literal any_present(const atom_universe *u, const cell *cells, size_t count,
                           literal *options) {
    for (size_t i = 0; i < count; i++) {
        options[i] = cells[i].present;
    }
    return circuit_any(u->gates, options, count);
}

/* For cells that were put in any order. A tuple that was put several times is present if any is. */
static const matrix *matrix_finish(atom_universe *u, matrix *m) {
    if (is_finished(m)) {
        return m;
    }
    cell *cells = m->cells.items;
    size_t count = m->cells.count;
    qsort(cells, count, sizeof *cells, by_tuple);
    arena *scratch = arena_child(u->memory);
    literal *options = ARENA_ARRAY(scratch, literal, count);
    m->cells.count = 0;
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && cells[end].tuple == cells[start].tuple) {
            end++;
        }
        literal present = any_present(u, cells + start, end - start, options);
        cells[m->cells.count++] = (cell){cells[start].tuple, present};
    }
    arena_free(scratch);
    return m;
}

bool matrix_mentions_rest(const atom_universe *u, const matrix *m, uint64_t tuple) {
    for (uint32_t i = 0; u->rest != NO_NODE && i < m->arity; i++, tuple /= u->nodes) {
        if (tuple % u->nodes == u->rest) {
            return true;
        }
    }
    return false;
}

literal matrix_some(atom_universe *u, const matrix *m) {
    universe_spend(u, m->cells.count);
    literal *options = ARENA_ARRAY(u->memory, literal, m->cells.count);
    return any_present(u, m->cells.items, m->cells.count, options);
}

/* The index of the first cell that is not before the tuple. */
static size_t seek(const matrix *m, uint64_t tuple) {
    size_t low = 0;
    for (size_t high = m->cells.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (m->cells.items[middle].tuple < tuple) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* A cell about the rest need not speak of the very nodes that are meant. */
static literal perhaps(const atom_universe *u, literal present, bool about_rest) {
    if (!about_rest || present == LIT_FALSE) {
        return present;
    }
    return circuit_and(u->gates, present, circuit_input(u->gates));
}

/* Whether the matrix has a tuple that comes from another relation. */
static literal contains(const atom_universe *u, const matrix *m, uint64_t tuple) {
    size_t at = seek(m, tuple);
    if (at == m->cells.count || m->cells.items[at].tuple != tuple) {
        return LIT_FALSE;
    }
    return perhaps(u, m->cells.items[at].present, matrix_mentions_rest(u, m, tuple));
}

/* The tuples of a whose columns, without the last `dropped`, end in a tuple of b; or with a `sign`
 * of -1, those that do not. */
static const matrix *filter(atom_universe *u, const matrix *a, uint32_t dropped, const matrix *b,
                            int sign) {
    uint64_t divisor = tuples_of_arity(u, dropped);
    uint64_t modulus = tuples_of_arity(u, b->arity);
    matrix *kept = matrix_new(u, a->arity);
    for (size_t i = 0; i < a->cells.count; i++) {
        cell next = a->cells.items[i];
        literal passes = sign * contains(u, b, next.tuple / divisor % modulus);
        matrix_put(u, kept, next.tuple, circuit_and(u->gates, next.present, passes));
    }
    return kept;
}

static void put_all(atom_universe *u, matrix *m, literal condition, const matrix *from) {
    for (size_t i = 0; i < from->cells.count; i++) {
        cell next = from->cells.items[i];
        matrix_put(u, m, next.tuple, circuit_and(u->gates, condition, next.present));
    }
}

static const matrix *matrix_union(atom_universe *u, const matrix *a, const matrix *b) {
    matrix *either = matrix_new(u, a->arity);
    put_all(u, either, LIT_TRUE, a);
    put_all(u, either, LIT_TRUE, b);
    return matrix_finish(u, either);
}

const matrix *matrix_if(atom_universe *u, literal condition, const matrix *a, const matrix *b) {
    matrix *chosen = matrix_new(u, a->arity);
    put_all(u, chosen, condition, a);
    put_all(u, chosen, -condition, b);
    return matrix_finish(u, chosen);
}

static const matrix *matrix_override(atom_universe *u, const matrix *a, const matrix *b) {
    uint64_t tails = tuples_of_arity(u, b->arity - 1);
    matrix *heads = matrix_new(u, 1);
    for (size_t i = 0; i < b->cells.count; i++) {
        matrix_put(u, heads, b->cells.items[i].tuple / tails, b->cells.items[i].present);
    }
    return matrix_union(u, filter(u, a, a->arity - 1, matrix_finish(u, heads), -1), b);
}

static const matrix *matrix_transpose(atom_universe *u, const matrix *a) {
    matrix *turned = matrix_new(u, 2);
    for (size_t i = 0; i < a->cells.count; i++) {
        cell next = a->cells.items[i];
        matrix_put(u, turned, next.tuple % u->nodes * u->nodes + next.tuple / u->nodes,
                   next.present);
    }
    return matrix_finish(u, turned);
}

static const matrix *matrix_product(atom_universe *u, const matrix *a, const matrix *b) {
    if ((uint64_t)a->cells.count * b->cells.count > MOST_STEPS) {
        refuse(u);
    }
    matrix *pairs = matrix_new(u, a->arity + b->arity);
    uint64_t tails = tuples_of_arity(u, b->arity);
    for (size_t i = 0; i < a->cells.count; i++) {
        for (size_t j = 0; j < b->cells.count; j++) {
            cell head = a->cells.items[i];
            cell tail = b->cells.items[j];
            matrix_put(u, pairs, head.tuple * tails + tail.tuple,
                       circuit_and(u->gates, head.present, tail.present));
        }
    }
    return pairs;
}

/* Puts the join of one cell with the matrix b. */
static void put_joined(atom_universe *u, matrix *joined, cell head, const matrix *b) {
    uint64_t tails = tuples_of_arity(u, b->arity - 1);
    uint64_t middle = head.tuple % u->nodes;
    for (size_t j = seek(b, middle * tails);
         j < b->cells.count && b->cells.items[j].tuple / tails == middle; j++) {
        cell tail = b->cells.items[j];
        literal both = circuit_and(u->gates, head.present, tail.present);
        matrix_put(u, joined, head.tuple / u->nodes * tails + tail.tuple % tails,
                   perhaps(u, both, middle == u->rest));
    }
}

static const matrix *matrix_join(atom_universe *u, const matrix *a, const matrix *b) {
    matrix *joined = matrix_new(u, a->arity + b->arity - 2);
    universe_spend(u, a->cells.count);
    for (size_t i = 0; i < a->cells.count; i++) {
        put_joined(u, joined, a->cells.items[i], b);
    }
    return matrix_finish(u, joined);
}

/* Adds the paths that pass through the pivot. */
static const matrix *bridge(atom_universe *u, const matrix *paths, uint32_t pivot) {
    matrix *longer = matrix_new(u, 2);
    put_all(u, longer, LIT_TRUE, paths);
    for (size_t i = 0; i < paths->cells.count; i++) {
        cell head = paths->cells.items[i];
        if (head.tuple % u->nodes == pivot && head.tuple / u->nodes != pivot) {
            put_joined(u, longer, head, paths);
        }
    }
    return matrix_finish(u, longer);
}

/* Warshall's algorithm, over the nodes that a path can pass through. The rest is the first pivot:
 * only the single passages through it are then left open, and all longer paths agree with them. */
static const matrix *matrix_closure(atom_universe *u, const matrix *a) {
    universe_spend(u, u->nodes);
    bool *left = ARENA_ARRAY(u->memory, bool, u->nodes);
    bool *entered = ARENA_ARRAY(u->memory, bool, u->nodes);
    for (size_t i = 0; i < a->cells.count; i++) {
        uint64_t from = a->cells.items[i].tuple / u->nodes;
        uint64_t to = a->cells.items[i].tuple % u->nodes;
        left[from] |= from != to;
        entered[to] |= from != to;
    }
    for (uint32_t i = 0; i < u->nodes; i++) {
        uint32_t pivot = u->rest == NO_NODE ? i : (u->rest + i) % u->nodes;
        if (left[pivot] && entered[pivot]) {
            a = bridge(u, a, pivot);
        }
    }
    return a;
}

const matrix *matrix_apply(atom_universe *u, term_kind kind, const matrix *a, const matrix *b) {
    switch (kind) {
    case TERM_TRANSPOSE:
        return matrix_transpose(u, a);
    case TERM_CLOSURE:
        return matrix_closure(u, a);
    case TERM_UNION:
        return matrix_union(u, a, b);
    case TERM_DIFFERENCE:
        return filter(u, a, 0, b, -1);
    case TERM_INTERSECTION:
        return a->cells.count <= b->cells.count ? filter(u, a, 0, b, 1) : filter(u, b, 0, a, 1);
    case TERM_OVERRIDE:
        return matrix_override(u, a, b);
    case TERM_PRODUCT:
        return matrix_product(u, a, b);
    case TERM_DOMAIN:
        return filter(u, b, b->arity - 1, a, 1);
    case TERM_RANGE:
        return filter(u, a, 0, b, 1);
    default:
        return matrix_join(u, a, b);
    }
}
