/* A sample as rows of bits, one bit a step, and the LTL operators on such rows.
 *
 * Time runs from high bits to low ones. So what a step takes from the step after it travels like
 * the carry of an addition, and a fixed point such as U takes a few instructions for 64 steps.
 * Traces lie end to end, so short ones cost no more than a long one. */
#ifndef LTLEARN_MINE_TAPE_H
#define LTLEARN_MINE_TAPE_H

#include "ltl/operator.h"
#include "sample/sample.h"

/* Whole traces with one label and one number of repeats, all finite or all lassos. */
typedef struct tape_block {
    size_t start, words;
    const uint64_t *first, *last, *used; /* mark the traces' first, last and all steps */
    const uint64_t *loops; /* marks where their loops start; NULL if they are finite */
    uint32_t traces, repeats;
    bool positive;
} tape_block;

typedef struct tape {
    const uint64_t *rows; /* `words` for each proposition */
    size_t words, widest; /* of all blocks, and of the longest */
    const tape_block *blocks;
    size_t block_count;
} tape;

tape tape_new(arena *memory, const sample *s);

/* Applies an operator to rows of one block. An operand that it lacks may be any row. `spare` is a
 * row to work in. Bits outside `used` mean nothing. */
void tape_apply(const tape_block *block, ltl_op op, const uint64_t *a, const uint64_t *b,
                uint64_t *out, uint64_t *spare);

/* Marks each step that both rows mark, and the rest of its trace. */
void tape_spread(const tape_block *block, const uint64_t *a, const uint64_t *b, uint64_t *out);

/* The number of steps that both rows mark. */
uint64_t tape_count(const tape_block *block, const uint64_t *a, const uint64_t *b);

#endif
