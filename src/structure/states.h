/* An invariant as a problem on states: the letters that it must allow, and for each negative trace,
 * those of which it must forbid one. A literal is 2p for the proposition p, and 2p + 1 for !p. */
#ifndef LTLEARN_STRUCTURE_STATES_H
#define LTLEARN_STRUCTURE_STATES_H

#include "structure/attempt.h"

typedef struct state_table {
    /* A row has a bit for each letter to allow, and from the next word on one for each suspect: a
     * letter of a negative trace that no positive one has. */
    size_t words, allowed_words;
    uint32_t literals;
    const uint64_t *all;   /* a row */
    const uint64_t *holds; /* a row for each literal */
    VEC(uint32_t) owners;  /* of each suspect: its number among the negative traces */
    uint32_t negatives;
    size_t negative_words;
} state_table;

/* Of the steps at which a node of the formula is false; with no formula, of all steps. */
state_table states_new(attempt *a, const formula *f, uint32_t node);

static inline const uint64_t *states_of(const state_table *t, uint32_t literal) {
    return t->holds + literal * t->words;
}

/* Marks the negative traces that own a suspect of this word of a row. */
void states_blame(const state_table *t, size_t word, uint64_t suspects, uint64_t *rejected);

static inline uint32_t literal_build(formula_pool *pool, uint32_t literal) {
    uint32_t atom = pool_atom(pool, literal / 2);
    return literal % 2 ? pool_node(pool, OP_NOT, atom, NO_NODE) : atom;
}

#endif
