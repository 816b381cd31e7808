/* Which engine of a portfolio is due, and with how much effort. */
#ifndef LTLEARN_LEARN_SCHEDULE_H
#define LTLEARN_LEARN_SCHEDULE_H

#include "learn/portfolio.h"

typedef struct turn {
    engine_id engine; /* NO_ENGINE if all have run out of memory */
    int64_t effort;
} turn;

turn schedule_next(const portfolio *p);

/* Whether an engine is left that can prove an answer best. */
bool schedule_has_prover(const portfolio *p);

outlook schedule_outlook(const portfolio *p);

/* The SAT engine's effort before the search's present size. */
int64_t schedule_sat_share(const board *side);

static inline bool is_searching(const portfolio *p) {
    return p->plan.side.memory != NULL;
}

/* How many of the best graphs the refuter should see now, before one is proved best. */
size_t schedule_reviews_due(const portfolio *p);

#endif
