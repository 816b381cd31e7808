/* The vector kernels. They are compiled once for each instruction set, and chosen at run time. */
#ifndef LTLEARN_EVAL_KERNELS_H
#define LTLEARN_EVAL_KERNELS_H

#include "eval/batch.h"

enum {
    BLOCK_WORDS = 8,
    BLOCK_BITS = 512,
    FILTER_ROWS = 8,
    TRIAL_ROWS = 16
};

/* Clauses over bit rows: each run of `clause_length` rows (1, 2, 4 or 8) is one clause. A column
 * passes if, in every clause, some row has the bit `wanted` there. Rows are aligned to a block. */
typedef struct clause_filter {
    const uint64_t *rows[FILTER_ROWS];
    unsigned clause_length;
    bool wanted;
} clause_filter;

/* A column fails a trial if it has the bit `wanted` in none of the rows, or with `everywhere`, if
 * it lacks it in one of them. */
typedef struct trial {
    const uint64_t *rows[TRIAL_ROWS];
    unsigned length;
    bool wanted, everywhere;
} trial;

/* Trials, and a binary counter for each column: for each block, `digits` blocks, lowest first. */
typedef struct error_count {
    const trial *trials;
    size_t trial_count;
    uint64_t *counters;
    unsigned digits;
} error_count;

/* The rows from `first` to before `end`. */
typedef struct row_range {
    uint32_t first, end;
} row_range;

/* The rows of its operands that an operator reads, to give these rows. */
static inline row_range rows_read(const trace_batch *tb, ltl_op op, row_range rows) {
    if (!op_is_temporal(op)) {
        return rows;
    }
    uint32_t first = rows.first + op_is_shift(op);
    return op_is_shift(op) && rows.end < tb->rows
               ? (row_range){first, rows.end + 1}
               : (row_range){first < tb->loop_row ? first : tb->loop_row, tb->rows};
}

typedef struct kernels {
    const char *name;

    /* Sets `out`, which is neither operand, to the signature of the operator. An operand that the
     * operator lacks may be any signature. */
    void (*apply)(const trace_batch *tb, ltl_op op, uint64_t *out, const uint64_t *a,
                  const uint64_t *b);

    /* The same for some rows. It may set later ones too. */
    void (*apply_rows)(const trace_batch *tb, ltl_op op, row_range rows, uint64_t *out,
                       const uint64_t *a, const uint64_t *b);

    /* Clears the columns that fail the filter, in the `count` blocks of `columns` that `live`
     * lists. Drops the blocks that become empty from the list, and returns how many stay. */
    size_t (*sift)(const clause_filter *filter, uint64_t *columns, uint32_t *live, size_t count);

    /* Like `sift`, but counts each failure, and clears a column when its counter overflows. */
    size_t (*count_failures)(const error_count *counts, uint64_t *columns, uint32_t *live,
                             size_t count);

    /* The number of bits that are set in both. */
    size_t (*overlap)(const uint64_t *a, const uint64_t *b, size_t words);
} kernels;

/* The sets that this processor runs, widest first; NULL past the last. */
const kernels *kernels_supported(size_t index);

/* The widest, unless the environment variable LTLEARN_KERNELS names another supported one. */
const kernels *kernels_best(void);

extern const kernels BASELINE_KERNELS;
#ifdef __x86_64__
extern const kernels AVX2_KERNELS, AVX512_KERNELS;
#endif

#endif
