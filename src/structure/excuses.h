/* What may be added to one invariant of a weakening. G(A -> C) becomes G(A & !B -> C | D), with the
 * negation pushed in, so it lets a step pass where B | D holds. That is its excuse. B and D are in
 * disjunctive normal form, and the excuse costs as much as it has literals. */
#ifndef LTLEARN_STRUCTURE_EXCUSES_H
#define LTLEARN_STRUCTURE_EXCUSES_H

#include "structure/states.h"

enum {
    /* Up to this cost, nothing is gained by using one subformula twice on a side. */
    COSTLIEST_EXCUSE = 4
};

/* A literal, if `op` is OP_ATOM. */
typedef struct dnf {
    const struct dnf *left, *right;
    uint64_t first_word; /* of its row */
    ltl_op op;
    uint32_t literal;
} dnf;

typedef struct excuse {
    const dnf *sides[2];      /* B and D; either may be NULL */
    const uint64_t *rejected; /* the negative traces that the invariant still rejects */
} excuse;

/* Start one with the first field, and set the second before the first call. */
typedef struct excuse_list {
    state_table states;
    const uint64_t *needed;               /* the negative traces that no other invariant rejects */
    VEC(dnf) forms[COSTLIEST_EXCUSE + 1]; /* by cost */
    VEC(excuse)
    by_cost[COSTLIEST_EXCUSE + 1]; /* those that let the positive traces pass, but no needed one */
    unsigned listed;               /* the costs below this are complete */
} excuse_list;

/* Completes the list up to this cost. False if that cannot be done within the allowance. */
bool excuses_list(attempt *a, excuse_list *list, unsigned cost);

#endif
