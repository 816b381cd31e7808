/* The emptiness check of a tableau: reachability for finite traces, and a search for fair cycles
 * for infinite ones. Nothing here means anything once the diagrams are exhausted. */
#ifndef LTLEARN_AUTOMATA_EMPTINESS_H
#define LTLEARN_AUTOMATA_EMPTINESS_H

#include "automata/tableau.h"

/* A breadth-first search. Start one as `sweep s = {.memory = memory, .t = t}`. */
typedef struct sweep {
    arena *memory;
    const tableau *t;
    VEC(bdd) rings; /* the states at each distance from where it last started */
    bdd seen;       /* all of those */
} sweep;

/* Searches among the states `within`. Returns the nearest states of `goal`, which are in the last
 * ring, or BDD_FALSE. */
bdd sweep_to(sweep *s, bdd from, bdd within, bdd goal);

/* Reachable states that show that a trace is accepted. If none is, `states` is BDD_FALSE. */
typedef struct acceptance {
    bdd states;
    bool finite; /* a last move leaves each; or else a fair run among them starts at each */
} acceptance;

/* `over` is what the tableau was made for. */
acceptance tableau_accepts(arena *memory, const tableau *t, universe over);

#endif
