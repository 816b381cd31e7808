/* What the walkers see of the sample: a batch of its traces, and a library of small formulas with
 * their values on that batch. It changes only between epochs. */
#ifndef LTLEARN_HEURISTIC_TRAINING_H
#define LTLEARN_HEURISTIC_TRAINING_H

#include "engine/engine.h"
#include "search/bank.h"

typedef struct training {
    arena *memory;
    const task *job;
    const batched_sample *whole;
    grammar language;
    VEC(uint32_t) traces;
    bool *held;    /* for each trace of the sample, whether it is one of those */
    uint32_t rows; /* the length of the longest */
    size_t useful; /* the sample's traces that have a weight */
    uint64_t effort;

    arena *batch_memory; /* of what follows; NULL while that is out of date */
    const trace_batch *batch;
    bank_layer *bank;
    arena *library_memory;
    size_level library; /* the bank's first levels as one, with an index if that is affordable */
    VEC(uint32_t) ends; /* of each weight in the library */
} training;

/* The library has the language's operators and propositions. */
void training_open(training *t, arena *memory, board *b, grammar language);

/* Takes in traces that a formula got wrong. Unless they are needed, it turns down those that would
 * make the batch slow. True if the batch has changed. */
bool training_add(training *t, const uint32_t *traces, size_t count, bool is_needed);

/* Makes the batch if need be, and a library that takes about this effort. */
void training_prepare(training *t, uint64_t effort);

static inline bool training_is_whole(const training *t) {
    return t->traces.count == t->useful;
}

#endif
