#include "automata/run.h"

#include <string.h>

/* A run under construction. */
typedef struct {
    arena *memory;
    const tableau *t;
    bdds *d;
    sweep search;
    size_t variables;
    bool *values;            /* by variable: what was last picked */
    VEC(const bool *) taken; /* the moves so far, likewise */
} runner;

static void pick(runner *r, bdd set) {
    memset(r->values, 0, r->variables * sizeof *r->values);
    bdd_pick(r->d, set, r->values);
}

/* The state that was picked, as this one or as the next. */
static bdd picked(const runner *r, bdd_role role) {
    bdd cube = BDD_TRUE;
    for (uint32_t place = r->t->f->count; place-- > 0;) {
        if (r->t->has_bit[r->t->node_at[place]]) {
            bool value = r->values[bdd_variable(place, ROLE_NOW)];
            cube = bdd_and(r->d, cube, bdd_literal(r->d, bdd_variable(place, role), value));
        }
    }
    return cube;
}

static const bool *picked_move(const runner *r) {
    return arena_copy(r->memory, r->values, r->variables, sizeof *r->values);
}

static bdd last_ring(const runner *r) {
    return r->search.rings.count ? r->search.rings.items[r->search.rings.count - 1] : BDD_FALSE;
}

/* Takes a shortest path of the last search to one of these states of its last ring, and returns
 * that state. */
static bdd walk_to(runner *r, bdd states) {
    pick(r, states);
    bdd end = picked(r, ROLE_NOW);
    size_t moves = r->search.rings.count ? r->search.rings.count - 1 : 0;
    VEC_RESERVE(r->memory, r->taken, r->taken.count + moves);
    for (size_t i = moves; i-- > 0 && !bdds_exhausted(r->d);) {
        bdd arriving = bdd_and(r->d, r->t->moves, picked(r, ROLE_NEXT));
        pick(r, bdd_and(r->d, arriving, r->search.rings.items[i]));
        r->taken.items[r->taken.count + i] = picked_move(r);
    }
    r->taken.count += bdds_exhausted(r->d) ? 0 : moves;
    return end;
}

/* Takes one of the moves from a state into `live`, and returns where it leads. */
static bdd take(runner *r, bdd state, bdd moves, bdd live) {
    bdd leaving = bdd_and(r->d, moves, state);
    pick(r, bdd_and(r->d, bdd_image(r->d, leaving, BDD_TRUE), live));
    bdd next = picked(r, ROLE_NOW);
    pick(r, bdd_and(r->d, leaving, picked(r, ROLE_NEXT)));
    VEC_PUSH(r->memory, r->taken, picked_move(r));
    return next;
}

static bool has_taken(const runner *r, size_t since, bdd moves) {
    for (size_t i = since; i < r->taken.count; i++) {
        if (bdd_holds(r->d, moves, r->taken.items[i])) {
            return true;
        }
    }
    return false;
}

/* Goes on from a state until it has taken a move of each fair set, and returns where it is. */
static bdd tour(runner *r, bdd state, bdd live) {
    size_t since = r->taken.count;
    for (size_t i = 0; i < r->t->fair.count && !bdds_exhausted(r->d); i++) {
        bdd moves = r->t->fair.items[i];
        if (!has_taken(r, since, moves)) {
            bdd sources = bdd_preimage(r->d, moves, live);
            state = take(r, walk_to(r, sweep_to(&r->search, state, live, sources)), moves, live);
        }
    }
    return state;
}

/* Returns the number of moves before the loop. A tour that cannot get back has left a strongly
 * connected component for good, so one succeeds in the end. */
static size_t take_lasso(runner *r, bdd live) {
    for (bdd anchors = live; !bdds_exhausted(r->d); anchors = last_ring(r)) {
        r->taken.count = 0;
        bdd anchor = walk_to(r, sweep_to(&r->search, r->t->start, BDD_TRUE, anchors));
        size_t loop = r->taken.count;
        if (sweep_to(&r->search, tour(r, anchor, live), live, anchor) != BDD_FALSE) {
            walk_to(r, anchor);
            return loop;
        }
    }
    return 0;
}

example run_example(arena *memory, const tableau *t, acceptance proof) {
    runner r = {.memory = memory, .t = t, .d = t->d, .search = {.memory = memory, .t = t}};
    r.variables = (size_t)t->f->count * ROLE_COUNT;
    r.values = ARENA_ARRAY(memory, bool, r.variables);
    uint32_t loop = NO_LOOP;
    if (proof.finite) {
        bdd end = walk_to(&r, sweep_to(&r.search, t->start, BDD_TRUE, proof.states));
        take(&r, end, t->last_moves, BDD_TRUE);
    } else {
        loop = (uint32_t)take_lasso(&r, proof.states);
    }
    example e = example_new(memory, t->f, (uint32_t)r.taken.count, loop);
    for (uint32_t step = 0; step < r.taken.count; step++) {
        for (uint32_t i = 0; i < t->f->count; i++) {
            if (r.taken.items[step][bdd_variable(t->places[i], ROLE_LETTER)]) {
                example_flip(&e, step, t->f->nodes[i].left);
            }
        }
    }
    return e;
}
