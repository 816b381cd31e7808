/* An automaton that reads a trace from its last step to its first, and has exactly one accepting
 * run for each trace of a class with each of its loops. */
#ifndef LTLEARN_GENERATE_AUTOMATON_H
#define LTLEARN_GENERATE_AUTOMATON_H

#include "generate/collector.h"

/* Bit i of a letter is the value of propositions[i]. */
typedef struct backward_edge {
    const uint32_t *letters;
    uint32_t letter_count;
    uint32_t target;
    bool starts_loop; /* the step that it reads is the first of the loop */
} backward_edge;

typedef struct backward_state {
    uint32_t first_edge, edge_count;
    bool accepts;
} backward_state;

/* Runs start in state 0. */
typedef struct backward_automaton {
    VEC(uint32_t) propositions; /* those of the formula */
    VEC(backward_state) states;
    VEC(backward_edge) edges;
} backward_automaton;

/* NULL if it would be too large to count its runs of the order's lengths. */
const backward_automaton *automaton_build(arena *memory, const sample_order *order, bool positive);

#endif
