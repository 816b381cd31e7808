/* The kernels, as a template. The includer defines KERNEL_TARGET (function attributes), the type
 * `wide` (one register) and wide_any. */

#define KERNEL_INLINE static inline __attribute__((always_inline)) KERNEL_TARGET

typedef uint64_t pair __attribute__((vector_size(2 * sizeof(strip)), aligned(16), may_alias));

enum {
    WIDE_WORDS = sizeof(wide) / sizeof(uint64_t),
    PAIR_WORDS = 2 * STRIP_WORDS
};

#define COLUMN wide
#define COLUMN_NAME(name) name##_wide
#include "eval/kernels_column.h"

#define COLUMN pair
#define COLUMN_NAME(name) name##_pair
#include "eval/kernels_column.h"

#define COLUMN strip
#define COLUMN_NAME(name) name##_strip
#include "eval/kernels_column.h"

KERNEL_INLINE void sweep_signature(const trace_batch *tb, operator_info op, size_t first,
                                   uint64_t *out, const uint64_t *a, const uint64_t *b) {
    size_t column = 0;
    for (; column + WIDE_WORDS <= tb->words; column += WIDE_WORDS) {
        sweep_wide(tb, op, first, column, out + column, a + column, b + column);
    }
    if (WIDE_WORDS > PAIR_WORDS && column + PAIR_WORDS <= tb->words) {
        sweep_pair(tb, op, first, column, out + column, a + column, b + column);
        column += PAIR_WORDS;
    }
    if (column < tb->words) {
        sweep_strip(tb, op, first, column, out + column, a + column, b + column);
    }
}

/* Each case hands the inlined loops a constant. */
static KERNEL_TARGET void apply(const trace_batch *tb, ltl_op op, uint64_t *out, const uint64_t *a,
                                const uint64_t *b) {
#define CASE(name, ...)                                                                            \
    case OP_##name:                                                                                \
        sweep_signature(tb, (operator_info)OPERATOR_INFO(__VA_ARGS__), 0, out, a, b);              \
        break;
    switch (op) { OPERATOR_TABLE(CASE) }
#undef CASE
}

/* Rows that do not wait for each other are one run of words, which fills the registers however few
 * the lanes are. */
KERNEL_INLINE void fill_rows(const trace_batch *tb, operator_info op, row_range rows, uint64_t *out,
                             const uint64_t *a, const uint64_t *b) {
    if (op.carry == CARRY_SELF) {
        sweep_signature(tb, op, rows.first, out, a, b);
        return;
    }
    if (op.carry == CARRY_OPERAND && rows.end == tb->rows) {
        sweep_signature(tb, op, --rows.end, out, a, b);
    }
    size_t end = rows.end * tb->words;
    run_strip(tb, op, run_wide(tb, op, rows.first * tb->words, end, out, a, b), end, out, a, b);
}

static KERNEL_TARGET void apply_rows(const trace_batch *tb, ltl_op op, row_range rows,
                                     uint64_t *out, const uint64_t *a, const uint64_t *b) {
#define CASE(name, ...)                                                                            \
    case OP_##name:                                                                                \
        fill_rows(tb, (operator_info)OPERATOR_INFO(__VA_ARGS__), rows, out, a, b);                 \
        break;
    switch (op) { OPERATOR_TABLE(CASE) }
#undef CASE
}

KERNEL_INLINE size_t sift_blocks(const clause_filter *filter, unsigned clause_length, bool wanted,
                                 uint64_t *columns, uint32_t *live, size_t count) {
    const clause_filter held = *filter;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t block = live[i];
        wide left = {0};
#pragma GCC unroll 4
        for (size_t part = 0; part < BLOCK_WORDS; part += WIDE_WORDS) {
            size_t at = (size_t)block * BLOCK_WORDS + part;
            wide passed = *(const wide *)(columns + at);
            wide clause = {0};
#pragma GCC unroll 8
            for (unsigned row = 0; row < FILTER_ROWS; row++) {
                wide bits = *(const wide *)(held.rows[row] + at);
                clause |= wanted ? bits : ~bits;
                if ((row + 1) % clause_length == 0) {
                    passed &= clause;
                    clause = (wide){0};
                }
            }
            *(wide *)(columns + at) = passed;
            left |= passed;
        }
        live[kept] = block;
        kept += wide_any(left);
    }
    return kept;
}

static KERNEL_TARGET size_t sift(const clause_filter *filter, uint64_t *columns, uint32_t *live,
                                 size_t count) {
#define SIFT(length)                                                                               \
    (filter->wanted ? sift_blocks(filter, length, true, columns, live, count)                      \
                    : sift_blocks(filter, length, false, columns, live, count))
    switch (filter->clause_length) {
    case 1:
        return SIFT(1);
    case 2:
        return SIFT(2);
    case 4:
        return SIFT(4);
    default:
        return SIFT(FILTER_ROWS);
    }
#undef SIFT
}

KERNEL_INLINE wide failures(const trial *t, size_t at) {
    const wide flip = (wide){0} - (uint64_t)(t->wanted != t->everywhere);
    wide all = *(const wide *)(t->rows[0] + at) ^ flip;
    for (unsigned row = 1; row < t->length; row++) {
        all &= *(const wide *)(t->rows[row] + at) ^ flip;
    }
    return all ^ ((wide){0} - (uint64_t)t->everywhere);
}

/* Returns the columns that overflow. Two trials at a time share the carries above the first. */
KERNEL_INLINE wide count_part(const error_count *counts, wide *digit, size_t at) {
    const size_t stride = BLOCK_WORDS / WIDE_WORDS;
    wide ones = digit[0];
    wide overflow = {0};
    for (size_t i = 0; i < counts->trial_count; i += 2) {
        wide a = failures(&counts->trials[i], at);
        wide b = i + 1 < counts->trial_count ? failures(&counts->trials[i + 1], at) : (wide){0};
        wide carry = (a & b) | ((a ^ b) & ones);
        ones ^= a ^ b;
        for (unsigned d = 1; d < counts->digits; d++) {
            wide before = digit[d * stride];
            digit[d * stride] = before ^ carry;
            carry &= before;
        }
        overflow |= carry;
    }
    digit[0] = ones;
    return overflow;
}

static KERNEL_TARGET size_t count_failures(const error_count *counts, uint64_t *columns,
                                           uint32_t *live, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        size_t first = (size_t)live[i] * BLOCK_WORDS;
        wide left = {0};
        for (size_t part = 0; part < BLOCK_WORDS; part += WIDE_WORDS) {
            wide *passed = (wide *)(columns + first + part);
            if (wide_any(*passed)) {
                wide *digit = (wide *)(counts->counters + first * counts->digits + part);
                *passed &= ~count_part(counts, digit, first + part);
                left |= *passed;
            }
        }
        live[kept] = live[i];
        kept += wide_any(left);
    }
    return kept;
}

static KERNEL_TARGET size_t overlap(const uint64_t *a, const uint64_t *b, size_t words) {
    size_t count = 0;
    for (size_t i = 0; i < words; i++) {
        count += (size_t)__builtin_popcountll(a[i] & b[i]);
    }
    return count;
}
