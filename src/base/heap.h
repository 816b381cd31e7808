/* realloc and free for foreign code, within an arena. Small pieces are cut from large blocks and
 * used again by size, so that the arena frees millions of them at once. */
#ifndef LTLEARN_BASE_HEAP_H
#define LTLEARN_BASE_HEAP_H

#include "base/arena.h"

typedef struct heap heap;

/* It lives as long as the arena. */
heap *heap_new(arena *memory);

/* Both take NULL, or else what heap_resize gave for this heap. New bytes are not zeroed. */
void *heap_resize(heap *h, void *items, size_t bytes);
void heap_release(heap *h, void *items);

#endif
