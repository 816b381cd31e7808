/* Formulas that fit but are not proved best, for when the exact search may not finish. */
#ifndef LTLEARN_HEURISTIC_ANYTIME_H
#define LTLEARN_HEURISTIC_ANYTIME_H

#include "search/cegis.h"

typedef struct anytime anytime;

/* Takes a formula that fits, in the thread that called anytime_round. */
typedef void formula_taker(void *data, const formula *f);

anytime *anytime_new(arena *memory, const task *job, const batched_sample *whole,
                     formula_taker *take, void *data);

/* Spends about this much effort, or less if it runs out of things to try. */
void anytime_round(anytime *a, uint64_t effort);

#endif
