/* A table of fillings, each with a signature for each hole of a skeleton.
 *
 * One word of one hole's signatures, for a block of fillings, is a tile. A tile is written a word
 * at a time, and is transposed in place. It then has a slice for each lane. */
#ifndef LTLEARN_SEARCH_FILLING_TABLE_H
#define LTLEARN_SEARCH_FILLING_TABLE_H

#include "search/slice.h"

enum {
    TILE_SLICES = 65 /* one more than the lanes of a word, to spread tiles over the cache */
};

/* Start one as {memory, batch, holes}. */
typedef struct filling_table {
    arena *memory;
    const trace_batch *batch;
    uint32_t holes;
    size_t count;
    size_t transposed;   /* the tiles of so many words of each row are */
    VEC(slice *) blocks; /* for each hole and each word of a signature, a tile */
} filling_table;

static inline size_t table_blocks(const filling_table *t) {
    return (t->count + BLOCK_BITS - 1) / BLOCK_BITS;
}

/* These two need a table in which nothing is transposed. */
void table_push(filling_table *t, const uint64_t *const *signatures);
void table_read(const filling_table *t, size_t filling, uint32_t hole, uint64_t *signature);

/* Leaves the tiles of so many words of each row transposed, and the others not. */
void table_transpose(filling_table *t, size_t words);

#endif
