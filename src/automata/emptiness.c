#include "automata/emptiness.h"

bdd sweep_to(sweep *s, bdd from, bdd within, bdd goal) {
    bdds *d = s->t->d;
    s->rings.count = 0;
    s->seen = BDD_FALSE;
    for (bdd ring = from; ring != BDD_FALSE;) {
        VEC_PUSH(s->memory, s->rings, ring);
        s->seen = bdd_or(d, s->seen, ring);
        bdd reached = bdd_and(d, ring, goal);
        if (reached != BDD_FALSE) {
            return reached;
        }
        bdd image = bdd_and(d, bdd_image(d, s->t->moves, ring), within);
        ring = bdd_and(d, image, bdd_not(s->seen));
    }
    return BDD_FALSE;
}

/* The states of `within` from which a path inside it leads to `goal`. */
static bdd leading_to(const tableau *t, bdd within, bdd goal) {
    bdd found = bdd_and(t->d, within, goal);
    for (bdd before = BDD_FALSE; found != before && found != within && !bdds_exhausted(t->d);) {
        before = found;
        bdd earlier = bdd_and(t->d, within, bdd_preimage(t->d, t->moves, found));
        found = bdd_or(t->d, found, earlier);
    }
    return found;
}

/* Drops the states that have no predecessor or no successor in the set, and so lie on no cycle. It
 * takes one image for each layer of them, where the search for fair moves would take many. */
static bdd trimmed(const tableau *t, bdd live) {
    for (bdd before = BDD_FALSE; live != before;) {
        before = live;
        live = bdd_and(t->d, live, bdd_image(t->d, t->moves, live));
        live = bdd_and(t->d, live, bdd_preimage(t->d, t->moves, live));
    }
    return live;
}

/* Shrinks `live`, keeping its fair cycles, until within it each state leads to a move of each fair
 * set (Emerson and Lei). */
static bdd fair_states(const tableau *t, bdd live) {
    live = trimmed(t, live);
    size_t unchanged = 0;
    for (size_t i = 0; live != BDD_FALSE && unchanged < t->fair.count; i++) {
        bdd sources = bdd_preimage(t->d, t->fair.items[i % t->fair.count], live);
        bdd kept = leading_to(t, live, sources);
        unchanged = kept == live ? unchanged + 1 : 0;
        live = kept == live ? live : trimmed(t, kept);
    }
    return live;
}

acceptance tableau_accepts(arena *memory, const tableau *t, universe over) {
    sweep s = {.memory = memory, .t = t};
    bdd ends = sweep_to(&s, t->start, BDD_TRUE, bdd_preimage(t->d, t->last_moves, BDD_TRUE));
    if (ends != BDD_FALSE || !(over & OVER_INFINITE)) {
        return (acceptance){ends, true};
    }
    return (acceptance){fair_states(t, s.seen), false};
}
