/* A strategy says which answers a run lists, and in what order. It gets them from the portfolio. */
#ifndef LTLEARN_LEARN_STRATEGY_H
#define LTLEARN_LEARN_STRATEGY_H

#include "learn/portfolio.h"

typedef struct strategy {
    skipping skips;
    /* Its private state, in the arena. NULL if the portfolio is all that it needs. */
    void *(*open)(arena *kept, portfolio *p);
    /* The next answer, or NULL at the end. The caller must keep each for as long as it asks. */
    solution *(*next)(void *state);
    /* Likewise after a limit has stopped `next`: what it has at hand, unproved. */
    solution *(*salvage)(void *state);
} strategy;

extern const strategy BY_COST;      /* every formula, cheapest first */
extern const strategy DISTINCT;     /* the cheapest of each meaning */
extern const strategy STRONGEST;    /* those that no other strictly implies */
extern const strategy PARETO_FRONT; /* each with fewer errors than the one before */

/* A `salvage` for a strategy without a state. */
solution *salvage_incumbent(void *p);

#endif
