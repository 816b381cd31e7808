/* The operators on rows of a tape. */
#include "mine/tape.h"

/* So that each operator gets a loop of its own. */
#define SPECIALISED static inline __attribute__((always_inline))

/* A fixed point holds where `now` does, or where `pass` does and it holds one step later. Its carry
 * at a trace's last step is `after & keep` there. */
SPECIALISED void chain(const tape_block *block, law f, const uint64_t *a, const uint64_t *b,
                       const uint64_t *after, uint64_t keep, uint64_t *out) {
    const uint64_t *last = block->last;
    uint64_t carry = 0;
    for (size_t i = 0, words = block->words; i < words; i++) {
        uint64_t now = LAW_BITWISE(f, a[i], b[i], last[i] & after[i] & keep);
        uint64_t pass = LAW_BITWISE(f, a[i], b[i], UINT64_MAX) & ~last[i];
        /* The carry from the word before joins last, so that the words' additions overlap. */
        uint64_t within = now | (pass & ~((now | pass) + now));
        uint64_t value = within | (pass & ~(pass + 1) & carry);
        out[i] = value;
        carry = 0 - (value >> 63);
    }
}

/* The same for an operator that carries its operand, or nothing. */
SPECIALISED void shift(const tape_block *block, law f, const uint64_t *a, const uint64_t *b,
                       const uint64_t *after, uint64_t keep, uint64_t *out) {
    const uint64_t *last = block->last;
    uint64_t carry = 0;
    for (size_t i = 0, words = block->words; i < words; i++) {
        uint64_t next = ((a[i] << 1 | carry) & ~last[i]) | (last[i] & after[i] & keep);
        carry = a[i] >> 63;
        out[i] = LAW_BITWISE(f, a[i], b[i], next);
    }
}

/* A first pass of a fixed point, as if all traces were finite, is right where a loop starts, since
 * it has seen the whole loop from there. */
SPECIALISED void apply(const tape_block *block, operator_info op, const uint64_t *a,
                       const uint64_t *b, uint64_t *out, uint64_t *spare) {
    if (op.carry == CARRY_SELF) {
        chain(block, op.expansion, a, b, block->last, all_bits(op.weak), out);
        if (block->loops) {
            tape_spread(block, out, block->loops, spare);
            chain(block, op.expansion, a, b, spare, UINT64_MAX, out);
        }
    } else if (op.carry == CARRY_OPERAND && block->loops) {
        tape_spread(block, a, block->loops, spare);
        shift(block, op.expansion, a, b, spare, UINT64_MAX, out);
    } else {
        shift(block, op.expansion, a, b, block->last, all_bits(op.weak), out);
    }
}

void tape_apply(const tape_block *block, ltl_op op, const uint64_t *a, const uint64_t *b,
                uint64_t *out, uint64_t *spare) {
#define CASE(name, ...)                                                                            \
    case OP_##name:                                                                                \
        apply(block, (operator_info)OPERATOR_INFO(__VA_ARGS__), a, b, out, spare);                 \
        break;
    switch (op) { OPERATOR_TABLE(CASE) }
#undef CASE
}

/* This runs against the carries, so it doubles its reach six times instead. */
void tape_spread(const tape_block *block, const uint64_t *a, const uint64_t *b, uint64_t *out) {
    const uint64_t *first = block->first;
    uint64_t carry = 0;
    for (size_t i = block->words; i-- > 0;) {
        uint64_t open = ~first[i];
        uint64_t value = a[i] & b[i];
        if (b[i]) {
#pragma GCC unroll 6
            for (unsigned reach = 1; reach < 64; reach *= 2) {
                value |= value >> reach & open;
                open &= open >> reach;
            }
        }
        /* The trace that the word before left unfinished goes on down to the next first step. */
        value |= carry & (first[i] ? ~(UINT64_MAX >> __builtin_clzll(first[i])) : UINT64_MAX);
        out[i] = value;
        carry = 0 - (value & 1);
    }
}

SPECIALISED uint64_t count_common(size_t words, const uint64_t *a, const uint64_t *b) {
    uint64_t count = 0;
    for (size_t i = 0; i < words; i++) {
        count += (uint64_t)__builtin_popcountll(a[i] & b[i]);
    }
    return count;
}

#if defined(__x86_64__)
__attribute__((target("popcnt"))) static uint64_t count_natively(size_t words, const uint64_t *a,
                                                                 const uint64_t *b) {
    return count_common(words, a, b);
}
#endif

uint64_t tape_count(const tape_block *block, const uint64_t *a, const uint64_t *b) {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("popcnt")) {
        return count_natively(block->words, a, b);
    }
#endif
    return count_common(block->words, a, b);
}
