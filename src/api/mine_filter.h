/* The constraints and options that narrow down what mining lists. */
#ifndef LTLEARN_API_MINE_FILTER_H
#define LTLEARN_API_MINE_FILTER_H

#include "api/problem.h"
#include "mine/bindings.h"

typedef struct mining_filter {
    binding_rules bindings;
    const program *rules; /* NULL where there is no fact to meet */
    uint64_t rejected;
    uint64_t unproved; /* of those, how many might conform as a very large syntax graph */
} mining_filter;

/* Raises, with a caret, if there are constraints and the sketch has an operator that they lack. */
mining_filter filter_new(arena *memory, const ltlearn_problem *problem, const sketch *shape);

/* Whether some syntax graph of the formula meets the facts. */
bool filter_admits(arena *scratch, mining_filter *filter, const formula *f);

#endif
