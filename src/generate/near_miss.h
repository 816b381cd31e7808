/* Near misses: negative traces that a few flips make positive. A flip changes one proposition at
 * one step. The rules of the formula take turns to be the one that is broken. */
#ifndef LTLEARN_GENERATE_NEAR_MISS_H
#define LTLEARN_GENERATE_NEAR_MISS_H

#include "generate/collector.h"

enum {
    MOST_FLIPS = 3
};

/* Where the near misses fall short of one flip that breaks one rule. */
typedef struct miss_report {
    uint32_t farther;   /* traces that took more than one flip */
    uint32_t unserved;  /* rules whose turn never came, as too few traces were wanted */
    VEC(formula) bound; /* rules that no near miss breaks alone */
} miss_report;

/* As generate_sample, with the same positives, and near misses as the negatives. */
sample *generate_near_misses(arena *memory, const sample_order *order, miss_report *report);

#endif
