/* The plain strategies: the best formula, and then the best that is not yet listed. */
#include "learn/strategy.h"

static solution *next_best(void *state) {
    portfolio *p = state;
    return portfolio_give(p, portfolio_run(p, NO_SIZE) == RUN_PROVED);
}

solution *salvage_incumbent(void *p) {
    return incumbent_take(&((portfolio *)p)->known, false);
}

const strategy BY_COST = {SKIP_NONE, NULL, next_best, salvage_incumbent};
const strategy DISTINCT = {SKIP_EQUIVALENT, NULL, next_best, salvage_incumbent};
