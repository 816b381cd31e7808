/* They are minimal hitting sets, listed as by Murakami and Uno: take a state that the clause does
 * not yet allow, and try each literal that holds there, without those tried before it. */
#include "structure/primes.h"

enum {
    MOST_PRIMES = 1 << 20
};

typedef struct {
    attempt *a;
    arena *memory;
    const state_table *t;
    unsigned width;
    /* For each depth, a row of the states in which no literal holds, and one of the allowed states
     * in which just one does. */
    uint64_t *rows;
    prime_list found;
} lister;

static uint64_t *failing_at(const lister *l, unsigned depth) {
    return l->rows + l->t->words * 2 * depth;
}

static bool has_spare_literal(const state_table *t, uint64_t literals, const uint64_t *once) {
    for (; literals; literals &= literals - 1) {
        const uint64_t *holds = states_of(t, (uint32_t)__builtin_ctzll(literals));
        size_t w = 0;
        while (w < t->allowed_words && !(holds[w] & once[w])) {
            w++;
        }
        if (w == t->allowed_words) {
            return true;
        }
    }
    return false;
}

/* Sets the next depth's rows. False if the clause then rejects nothing, or has a literal to spare.
 */
static bool add_literal(const lister *l, unsigned depth, uint64_t literals, uint32_t literal) {
    const state_table *t = l->t;
    const uint64_t *holds = states_of(t, literal);
    const uint64_t *failing = failing_at(l, depth);
    uint64_t *next = failing_at(l, depth + 1);
    uint64_t suspects = 0;
    for (size_t w = t->allowed_words; w < t->words; w++) {
        suspects |= next[w] = failing[w] & ~holds[w];
    }
    for (size_t w = 0; suspects && w < t->allowed_words; w++) {
        next[w] = failing[w] & ~holds[w];
        next[t->words + w] = (failing[t->words + w] & ~holds[w]) | (failing[w] & holds[w]);
    }
    return suspects && !has_spare_literal(t, literals, next + t->words);
}

static void keep(lister *l, uint64_t literals, const uint64_t *failing) {
    uint64_t *rejected = ARENA_ARRAY(l->memory, uint64_t, l->t->negative_words);
    for (size_t w = l->t->allowed_words; w < l->t->words; w++) {
        states_blame(l->t, w, failing[w], rejected);
    }
    VEC_PUSH(l->memory, l->found.all, (prime){literals, rejected});
    l->a->is_futile = l->found.all.count > MOST_PRIMES;
}

static void extend(lister *l, unsigned depth, uint64_t literals, uint64_t untried) {
    const state_table *t = l->t;
    const uint64_t *failing = failing_at(l, depth);
    size_t w = 0;
    while (w < t->allowed_words && !failing[w]) {
        w++;
    }
    if (w == t->allowed_words) {
        keep(l, literals, failing);
        return;
    }
    l->found.has_wider |= depth == l->width;
    for (uint64_t rest = depth < l->width ? untried : 0; rest && !l->a->is_futile;
         rest &= rest - 1) {
        uint32_t literal = (uint32_t)__builtin_ctzll(rest);
        if (states_of(t, literal)[w] & failing[w] & -failing[w]) {
            untried ^= rest & -rest;
            if (attempt_spend(l->a, 40 + 4 * t->words) &&
                add_literal(l, depth, literals, literal)) {
                extend(l, depth + 1, literals | (rest & -rest), untried);
            }
        }
    }
}

prime_list primes_list(attempt *a, arena *memory, const state_table *t, unsigned width) {
    lister l = {a, memory, t, width,
                .rows = ARENA_ARRAY(memory, uint64_t, 2 * ((size_t)width + 1) * t->words)};
    for (size_t w = 0; w < t->words; w++) {
        l.rows[w] = t->all[w];
    }
    extend(&l, 0, 0, UINT64_MAX >> (MOST_PRIME_LITERALS - t->literals));
    return l.found;
}
