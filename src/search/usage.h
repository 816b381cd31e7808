/* How often a formula uses each of up to 32 tracked leaves: never, once, or more. */
#ifndef LTLEARN_SEARCH_USAGE_H
#define LTLEARN_SEARCH_USAGE_H

#include <stdbool.h>
#include <stdint.h>

/* Bit i: leaf i occurs. Bit 32 + i: it occurs again. */
typedef uint64_t usage;

/* A leaf past the 32nd is not tracked, which only prunes less. */
static inline usage usage_once(unsigned leaf) {
    return leaf < 32 ? (usage)1 << leaf : 0;
}

static inline usage usage_sum(usage a, usage b) {
    return a | b | (a & b) << 32;
}

static inline usage usage_at_most_once(usage uses) {
    return uses & UINT32_MAX;
}

/* The least total that leaves these uses owed: a second use needs a first. */
static inline usage usage_needed(usage owed) {
    return owed | owed >> 32;
}

static inline bool usage_covers(usage used, usage needed) {
    return !(needed & ~used);
}

static inline bool usage_nearly_covers(usage used, usage needed, unsigned forgiven) {
    usage owed = needed & ~used;
    for (; owed && forgiven; forgiven--) {
        owed &= owed - 1;
    }
    return !owed;
}

/* Whether a formula of this weight can supply what `used` lacks. Each leaf after the first takes a
 * binary operator, and s op s is never needed: it equals s, or a -> a. */
static inline bool usage_in_reach(usage used, usage needed, unsigned weight,
                                  unsigned binary_weight) {
    usage owed = needed & ~used;
    usage rest = owed & (owed - 1);
    unsigned least = rest && rest == (owed ^ rest) << 32;
    for (; rest; rest &= rest - 1) {
        least += binary_weight;
    }
    return least <= weight;
}

#endif
