/* Effort is counted work, in units of about a nanosecond. Unlike time it is the same in every run,
 * so the search can plan by it and still give the same answers. */
#ifndef LTLEARN_SEARCH_EFFORT_H
#define LTLEARN_SEARCH_EFFORT_H

#include "eval/batch.h"

enum {
    EFFORT_MILLISECOND = 1000000
};

/* Of one pass over a signature. */
static inline uint64_t signature_effort(const trace_batch *tb) {
    return 8 + tb->signature_words / 2;
}

/* Of adding a formula to the bank, with the equal ones that are tried in vain. */
static inline uint64_t entry_effort(const trace_batch *tb) {
    return 200 + 12 * signature_effort(tb);
}

#endif
