#include "base/heap.h"

#include <stdalign.h>
#include <stdint.h>
#include <string.h>

/* A piece is a number of grains, of which it spends a word, just before its items, on that number.
 * That is 0 for a large one, which is a block of the arena. */
enum {
    GRAIN = alignof(max_align_t),
    FIRST_STOCK = 1 << 14,
    LAST_STOCK = 1 << 20,
#ifdef __SANITIZE_ADDRESS__
    MOST_GRAINS = 0 /* it sees an overrun only at the end of a block */
#else
    MOST_GRAINS = 128
#endif
};

struct heap {
    arena *memory;
    unsigned char *stock; /* where the items of the next new piece go */
    size_t left, stock_bytes;
    void *released[MOST_GRAINS + 1]; /* by grains: a list through the first word of the items */
};

heap *heap_new(arena *memory) {
    heap *h = ARENA_NEW(memory, heap);
    h->memory = memory;
    h->stock_bytes = FIRST_STOCK;
    return h;
}

static size_t *grains_of(void *items) {
    return (size_t *)items - 1;
}

static void *resize_large(heap *h, unsigned char *items, size_t bytes) {
    size_t whole = bytes < SIZE_MAX - GRAIN ? bytes + GRAIN : SIZE_MAX;
    items = (unsigned char *)arena_resize(h->memory, items ? items - GRAIN : NULL, whole) + GRAIN;
    *grains_of(items) = 0;
    return items;
}

static void *cut(heap *h, size_t grains) {
    if (h->left < grains * GRAIN) {
        h->stock = (unsigned char *)arena_resize(h->memory, NULL, h->stock_bytes) + GRAIN;
        h->left = h->stock_bytes - GRAIN;
        h->stock_bytes *= h->stock_bytes < LAST_STOCK ? 2 : 1;
    }
    void *items = h->stock;
    h->stock += grains * GRAIN;
    h->left -= grains * GRAIN;
    *grains_of(items) = grains;
    return items;
}

static void *take(heap *h, size_t bytes) {
    if (bytes >= SIZE_MAX / 2 || bytes + sizeof(size_t) > (size_t)MOST_GRAINS * GRAIN) {
        return resize_large(h, NULL, bytes);
    }
    size_t grains = (bytes + sizeof(size_t) + GRAIN - 1) / GRAIN;
    void *items = h->released[grains];
    if (!items) {
        return cut(h, grains);
    }
    h->released[grains] = *(void **)items;
    return items;
}

void *heap_resize(heap *h, void *items, size_t bytes) {
    if (!items) {
        return take(h, bytes);
    }
    if (!*grains_of(items)) {
        return resize_large(h, items, bytes);
    }
    size_t room = *grains_of(items) * GRAIN - sizeof(size_t);
    if (bytes <= room) {
        return items;
    }
    void *moved = memcpy(take(h, bytes), items, room);
    heap_release(h, items);
    return moved;
}

void heap_release(heap *h, void *items) {
    if (items && *grains_of(items)) {
        *(void **)items = h->released[*grains_of(items)];
        h->released[*grains_of(items)] = items;
    } else if (items) {
        arena_release(h->memory, (unsigned char *)items - GRAIN);
    }
}
