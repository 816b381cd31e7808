#include "search/size_level.h"

#include <string.h>

#include "base/budget.h"
#include "eval/kernels.h"

enum {
    DENSITIES = 64,

    MOST_INDEX_BYTES = 256 << 20
};

/* Swaps ever smaller blocks across the diagonal, in two 64 x 64 bit matrices side by side. */
static void transpose(strip rows[64]) {
    uint64_t mask = UINT32_MAX;
    for (unsigned width = 32; width; width /= 2, mask ^= mask << width) {
        for (unsigned i = 0; i < 64; i = (i + width + 1) & ~width) {
            strip moved = ((rows[i] >> width) ^ rows[i + width]) & mask;
            rows[i] ^= moved << width;
            rows[i + width] ^= moved;
        }
    }
}

/* Indexes one strip of one row, for the 64 entries from `first` on. */
static void index_tile(const size_level *s, const trace_batch *tb, size_t first, size_t word,
                       uint64_t *index) {
    strip tile[64] = {{0}};
    for (size_t i = 0; i < 64 && first + i < s->entries.count; i++) {
        tile[i] = *(const strip *)(level_signature(s, tb, first + i) + word);
    }
    transpose(tile);
    for (size_t half = 0; half < STRIP_WORDS; half++) {
        for (uint64_t lanes = tb->valid[word + half]; lanes; lanes &= lanes - 1) {
            size_t lane = (size_t)__builtin_ctzll(lanes);
            index[(64 * (word + half) + lane) * s->blocks * BLOCK_WORDS + first / 64] =
                tile[lane][half];
        }
    }
}

/* An odd number keeps the rows in different sets of the processor's cache. */
static size_t index_blocks(const size_level *s) {
    return ((s->entries.count + BLOCK_BITS - 1) / BLOCK_BITS) | 1;
}

static size_t index_bytes(const size_level *s, const trace_batch *tb) {
    return 64 * tb->signature_words * index_blocks(s) * BLOCK_WORDS * sizeof(uint64_t);
}

bool level_wants_index(const size_level *s, const trace_batch *tb) {
    return !s->index && !s->is_open && s->entries.count >= FEWEST_INDEXED &&
           index_bytes(s, tb) <= MOST_INDEX_BYTES;
}

void level_index(arena *memory, size_level *s, const trace_batch *tb) {
    uint64_t *index = arena_alloc_aligned(memory, index_bytes(s, tb), 1);
    s->blocks = index_blocks(s);
    for (size_t first = 0; first < s->entries.count; first += 64) {
        budget_poll();
        for (size_t word = 0; word < tb->signature_words; word += STRIP_WORDS) {
            index_tile(s, tb, first, word, index);
        }
    }
    s->index = index;
}

const uint32_t *level_sort(arena *scratch, size_level *s, const trace_batch *tb) {
    size_t count = s->entries.count;
    uint32_t *places = ARENA_ARRAY(scratch, uint32_t, count);
    uint32_t next[DENSITIES + 2] = {0};
    size_t steps = tb->kernels->overlap(tb->valid, tb->valid, tb->signature_words);
    for (size_t i = 0; i < count; i++) {
        size_t ones =
            tb->kernels->overlap(level_signature(s, tb, i), tb->valid, tb->signature_words);
        places[i] = (uint32_t)(ones * DENSITIES / steps);
        next[places[i] + 1]++;
    }
    for (size_t density = 1; density <= DENSITIES; density++) {
        next[density] += next[density - 1];
    }
    size_t bytes = tb->signature_words * sizeof(uint64_t);
    const entry *entries = arena_copy(scratch, s->entries.items, count, sizeof *entries);
    const uint64_t *signatures = arena_copy(scratch, s->signatures.items, count, bytes);
    for (size_t i = 0; i < count; i++) {
        places[i] = next[places[i]]++;
        s->entries.items[places[i]] = entries[i];
        memcpy(s->signatures.items + places[i] * tb->signature_words,
               signatures + i * tb->signature_words, bytes);
    }
    return places;
}

uint32_t entry_build(formula_pool *pool, const entry *e) {
    if (e->op == OP_ATOM) {
        return e->left ? entry_build(pool, e->left) : pool_atom(pool, e->atom);
    }
    uint32_t left = entry_build(pool, e->left);
    return pool_node(pool, e->op, left, e->right ? entry_build(pool, e->right) : NO_NODE);
}
