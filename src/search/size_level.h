/* A level: the bank's formulas of one weight, with their signatures on the batch. */
#ifndef LTLEARN_SEARCH_SIZE_LEVEL_H
#define LTLEARN_SEARCH_SIZE_LEVEL_H

#include "eval/kernels.h"
#include "search/usage.h"

enum {
    FEWEST_INDEXED = 48 /* fewer entries are tested one by one */
};

/* A leaf is OP_ATOM: the proposition `atom`, or the shared subformula `left` if that is set. */
typedef struct entry {
    const struct entry *left, *right;
    usage uses;
    ltl_op op;
    uint32_t atom;
    uint32_t size; /* in the measure that breaks ties: see `grammar` */
} entry;

/* An operator over one or two entries; `right` may be NULL. */
static inline entry entry_join(ltl_op op, const entry *left, const entry *right) {
    return (entry){left, right, right ? usage_sum(left->uses, right->uses) : left->uses, op,
                   .size = left->size + 1 + (right ? right->size + 1 : 0)};
}

typedef struct size_level {
    VEC(entry) entries;
    VEC(uint64_t) signatures;
    bool is_open;    /* the entries may contain an unknown subformula, and have no signatures */
    usage most_uses; /* no entry uses a leaf more often */
    /* The signatures transposed, or NULL: for each bit of a signature, a row with a bit for each
     * entry. */
    const uint64_t *index;
    size_t blocks; /* in such a row */
} size_level;

static inline const uint64_t *level_signature(const size_level *s, const trace_batch *tb,
                                              size_t index) {
    return s->signatures.items + index * tb->signature_words;
}

/* NULL in an open level. */
static inline const uint64_t *level_known_signature(const size_level *s, const trace_batch *tb,
                                                    size_t index) {
    return s->is_open ? NULL : level_signature(s, tb, index);
}

/* The index's row for the lowest of these bits, in this word of a signature. */
static inline const uint64_t *level_index_row(const size_level *s, size_t word, uint64_t bits) {
    return s->index + (64 * word + (size_t)__builtin_ctzll(bits)) * s->blocks * BLOCK_WORDS;
}

/* False if the level has an index, or is too small or too large to gain from one. */
bool level_wants_index(const size_level *s, const trace_batch *tb);
void level_index(arena *memory, size_level *s, const trace_batch *tb);

/* Orders the entries by how often they are true. Those in one block of the index are then alike,
 * and tend to fail the same filter. Returns the new index of each entry. */
const uint32_t *level_sort(arena *scratch, size_level *s, const trace_batch *tb);

uint32_t entry_build(formula_pool *pool, const entry *e);

#endif
