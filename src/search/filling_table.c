#include "search/filling_table.h"

/* Swaps ever smaller blocks across the diagonal, in eight 64 x 64 bit matrices side by side. */
SLICE_INLINE void transpose(slice *tile) {
    uint64_t mask = UINT32_MAX;
#pragma GCC unroll 6
    for (unsigned width = 32; width; width /= 2) {
        for (unsigned i = 0; i < 64; i = (i + width + 1) & ~width) {
            slice moved = ((tile[i] >> width) ^ tile[i + width]) & mask;
            tile[i] ^= moved << width;
            tile[i + width] ^= moved;
        }
        mask ^= mask << width / 2;
    }
}

SLICE_KERNEL(transpose_tile, transpose, slice *)

static uint64_t *first_word(const filling_table *t, size_t filling) {
    return (uint64_t *)t->blocks.items[filling / BLOCK_BITS] + filling % BLOCK_BITS;
}

void table_push(filling_table *t, const uint64_t *const *signatures) {
    size_t words = t->batch->signature_words;
    if (t->count == t->blocks.count * BLOCK_BITS) {
        slice *block =
            arena_alloc_aligned(t->memory, t->holes * words * TILE_SLICES, sizeof(slice));
        VEC_PUSH(t->memory, t->blocks, block);
    }
    uint64_t *at = first_word(t, t->count++);
    for (uint32_t hole = 0; hole < t->holes; hole++) {
        const uint64_t *signature = signatures[hole];
        for (size_t word = 0; word < words; word++, at += (size_t)TILE_SLICES * BLOCK_WORDS) {
            *at = signature[word];
        }
    }
}

void table_read(const filling_table *t, size_t filling, uint32_t hole, uint64_t *signature) {
    size_t words = t->batch->signature_words;
    for (size_t word = 0; word < words; word++) {
        signature[word] = first_word(t, filling)[(hole * words + word) * TILE_SLICES * BLOCK_WORDS];
    }
}

static void transpose_word(const filling_table *t, size_t word) {
    const trace_batch *tb = t->batch;
    for (size_t block = 0; block < table_blocks(t); block++) {
        for (size_t tile = word; tile < t->holes * tb->signature_words; tile += tb->words) {
            transpose_tile(tb->kernels, t->blocks.items[block] + tile * TILE_SLICES);
        }
    }
}

void table_transpose(filling_table *t, size_t words) {
    while (t->transposed != words) {
        transpose_word(t, t->transposed < words ? t->transposed++ : --t->transposed);
    }
}
