/* Prime clauses: those that hold in every positive state, but with no literal to spare. */
#ifndef LTLEARN_STRUCTURE_PRIMES_H
#define LTLEARN_STRUCTURE_PRIMES_H

#include "structure/states.h"

enum {
    MOST_PRIME_LITERALS = 64
};

typedef struct prime {
    uint64_t literals;        /* a bit for each */
    const uint64_t *rejected; /* negative traces; at least one */
} prime;

typedef struct prime_list {
    VEC(prime) all;
    bool has_wider; /* there may be some with more literals */
} prime_list;

/* Those with at most so many literals, unless the allowance runs out. */
prime_list primes_list(attempt *a, arena *memory, const state_table *t, unsigned width);

#endif
