/* A sample laid out for the vector kernels, to evaluate whole formulas fast. */
#ifndef LTLEARN_EVAL_BATCHED_SAMPLE_H
#define LTLEARN_EVAL_BATCHED_SAMPLE_H

#include "ltl/formula.h"
#include "sample/sample.h"

/* Read-only once made, so threads can share it. */
typedef struct batched_sample batched_sample;

const batched_sample *batched_new(arena *memory, const sample *s);

/* The words of one formula's signatures on all batches. */
size_t batched_words(const batched_sample *batched);

/* Lists the traces that the formula misclassifies, shortest first, until there are `most`. Returns
 * how many it listed. */
size_t batched_errors(arena *scratch, const batched_sample *batched, const formula *f,
                      uint32_t *errors, size_t most);

#endif
