/* A batch: some traces side by side, one in each bit lane, for the vector kernels.
 *
 * A signature gives a formula's value at every step of every trace of the batch: `rows` rows of
 * `words` words. All traces end in the last row, so a short one starts further down. Bits outside a
 * trace are zero, so equal values mean equal signatures.
 */
#ifndef LTLEARN_EVAL_BATCH_H
#define LTLEARN_EVAL_BATCH_H

#include "eval/noise.h"

/* 128 lanes: what every platform holds in a register. A row is a whole number of strips. */
typedef uint64_t strip __attribute__((vector_size(16), may_alias));

enum {
    STRIP_WORDS = 2,
    STRIP_LANES = 128,
    BATCH_MARKS = 4 /* signatures that a batch holds beside those of the propositions */
};

static inline bool strip_any(strip lanes) {
    return (lanes[0] | lanes[1]) != 0;
}

typedef struct trace_batch {
    const struct kernels *kernels;
    uint32_t rows, lanes;
    size_t words, signature_words;
    const uint32_t *traces;   /* the sample's index of each lane's trace */
    const uint64_t *positive; /* a row */
    const uint64_t *lasso;    /* a row */
    bool only_lassos;
    uint32_t start_rows; /* every trace starts in one of the first so many rows */
    uint32_t loop_row;   /* the first row of any loop, or `rows` */
    /* Signatures that mark each trace's steps, first step, loop, and first step of the loop. */
    const uint64_t *valid, *start, *in_loop, *loop_start;
    const uint64_t *atoms; /* a signature for each proposition */
    uint32_t propositions;
    const uint32_t *weights; /* of each lane's trace; see batch_allow */
    const uint64_t *heavy;   /* a row: the lanes that weigh more than 1 */
    uint64_t slack;          /* the weight of the traces on which a formula that fits may err */

} trace_batch;

static inline size_t batch_row_words(uint32_t lanes) {
    return STRIP_WORDS * (lanes ? ((size_t)lanes + STRIP_LANES - 1) / STRIP_LANES : 1);
}

trace_batch *batch_new(arena *memory, const sample *s, const uint32_t *traces, uint32_t count);

/* A new batch allows no error. This gives it a budget, in which none of its traces is weightless.
 */
void batch_allow(arena *memory, trace_batch *tb, const noise_budget *noise);

static inline const uint64_t *batch_atom(const trace_batch *tb, uint32_t proposition) {
    return tb->atoms + proposition * tb->signature_words;
}

static inline bool row_has(const uint64_t *row, uint32_t lane) {
    return row[lane / 64] >> lane % 64 & 1;
}

/* The weight of the traces in these lanes of one word of a row. */
static inline uint64_t batch_weigh(const trace_batch *tb, size_t word, uint64_t lanes) {
    uint64_t count = (uint64_t)__builtin_popcountll(lanes);
    for (uint64_t rest = lanes & tb->heavy[word]; rest; rest &= rest - 1) {
        count += tb->weights[64 * word + (size_t)__builtin_ctzll(rest)] - 1;
    }
    return count;
}

/* Takes the traces in these lanes, of the strip at `word`, from the slack. False if it is less. */
static inline bool batch_charge(const trace_batch *tb, size_t word, strip lanes, uint64_t *slack) {
    if (!strip_any(lanes)) {
        return true;
    }
    uint64_t cost =
        *slack ? batch_weigh(tb, word, lanes[0]) + batch_weigh(tb, word + 1, lanes[1]) : 1;
    if (cost > *slack) {
        return false;
    }
    *slack -= cost;
    return true;
}

/* The formula's signature. The arena also keeps the working space. */
const uint64_t *batch_evaluate(arena *memory, const trace_batch *tb, const formula *f);

/* Sets `row` to the signature's value at the first step of each trace. */
void batch_verdicts(const trace_batch *tb, const uint64_t *signature, uint64_t *row);

/* Whether those values are the traces' labels, but for the slack. */
bool batch_fits(const trace_batch *tb, const uint64_t *signature);

/* The indices of all traces, shortest first, and otherwise in order. */
uint32_t *traces_by_length(arena *memory, const sample *s);

#endif
