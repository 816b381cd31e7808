/* A bound on a weighted sum of literals that come one by one. Unlike linear_at_most, it extends its
 * clauses with each addend, and never writes them anew. */
#ifndef LTLEARN_SAT_COUNTER_H
#define LTLEARN_SAT_COUNTER_H

#include "sat/circuit.h"

typedef struct subtotal {
    int64_t value;
    literal reached; /* whether the sum so far is at least that */
} subtotal;

typedef struct sequential_counter {
    arena *memory;
    circuit *gates;
    int64_t most;
    VEC(subtotal) row, next; /* the sums from 0 to `most` that can occur, rising; and scratch */
} sequential_counter;

/* Demands that the sum stays at or below `most`. Nothing meets a negative one. */
sequential_counter counter_new(arena *memory, circuit *gates, int64_t most);

/* Adds a positive weight where `counted` holds. */
void counter_add(sequential_counter *t, literal counted, int64_t weight);

#endif
