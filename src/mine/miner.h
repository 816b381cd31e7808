/* Specification mining: the bindings of a sketch that fit a sample, as a stream.
 *
 * Bindings are drawn in batches. The fast evaluator counts their errors and support, and a second
 * one, which shares only the table of operators with it, rechecks those that fit. A batch has a
 * greatest size, so memory does not grow with the number of findings. */
#ifndef LTLEARN_MINE_MINER_H
#define LTLEARN_MINE_MINER_H

#include "mine/evaluate.h"

typedef struct mining_task {
    const sample *traces;
    binding_space *space;
    uint64_t most_errors;
    unsigned threads;
} mining_task;

typedef struct miner miner;

miner *miner_new(arena *memory, mining_task job);

/* The next binding that fits, vacuous or not, or NULL at the end. It lives until the next call.
 * After a fault the miner is of no more use. */
const candidate *miner_next(miner *m);

/* The number of bindings drawn so far. */
uint64_t miner_tried(const miner *m);

#endif
