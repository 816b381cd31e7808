/* Counting misclassified traces. Every count includes repeats. */
#ifndef LTLEARN_EVAL_NOISE_H
#define LTLEARN_EVAL_NOISE_H

#include "ltl/formula.h"
#include "sample/sample.h"

/* How many traces the formula misclassifies, by the reference evaluator. */
uint64_t noise_errors(arena *scratch, const sample *s, const formula *f);

/* The occurrences of those traces, in order. */
const size_t *noise_occurrences(arena *memory, const sample *s, const formula *f, size_t *count);

/* For each trace, the one with the same word and the other label, or NOT_FOUND. */
const uint32_t *noise_twins(arena *memory, const sample *s);

/* The errors of every formula: for each word in both classes, the repeats of its rarer label. */
uint64_t noise_unavoidable(arena *scratch, const sample *s);

/* A limit on the errors, with the unavoidable ones taken out of both sides. A formula is within it
 * if the weights of the traces that it misclassifies add up to at most `slack`. */
typedef struct noise_budget {
    const uint32_t *weights; /* by trace: its repeats less its twin's, or 0 */
    size_t weightless;       /* how many of them are 0 */
    int64_t slack;           /* negative if no formula is within it; below 2^31 */
} noise_budget;

noise_budget noise_budget_new(arena *memory, const sample *s, uint64_t max_errors);

#endif
