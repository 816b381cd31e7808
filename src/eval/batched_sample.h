/* A sample laid out for the vector kernels, to evaluate whole formulas fast. */
#ifndef LTLEARN_EVAL_BATCHED_SAMPLE_H
#define LTLEARN_EVAL_BATCHED_SAMPLE_H

#include "eval/noise.h"

/* Read-only once made, so threads can share it. */
typedef struct batched_sample batched_sample;

const batched_sample *batched_new(arena *memory, const sample *s, uint64_t max_errors);

const noise_budget *batched_budget(const batched_sample *batched);

/* The words of one formula's signatures on all batches. */
size_t batched_words(const batched_sample *batched);

/* Lists the traces that the formula misclassifies, shortest first, until there are `most`. Returns
 * how many it listed. */
size_t batched_errors(arena *scratch, const batched_sample *batched, const formula *f,
                      uint32_t *errors, size_t most);

/* As noise_errors. */
uint64_t batched_error_count(arena *scratch, const batched_sample *batched, const formula *f);

typedef struct counterexamples {
    const uint32_t *traces; /* misclassified and not weightless, shortest first */
    size_t count;
    size_t needed; /* the first so many exceed the budget */
} counterexamples;

/* None if the formula keeps to the budget, whose slack must not be negative. Otherwise those that
 * it takes to show that, and about `spare` more. */
counterexamples batched_refute(arena *memory, const batched_sample *batched, const formula *f,
                               size_t spare);

#endif
