#include "base/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/budget.h"

/* Small allocations share a chunk; a large one has a block of its own, so that it can grow. */
enum {
    LARGE = 1024,
    FIRST_CHUNK = 2048,
    LAST_CHUNK = 65536,
    CACHE_LINE = 64,
    HUGE = 4 << 20
};

typedef struct block {
    struct block *next, **link;
    size_t bytes;
    alignas(max_align_t) unsigned char data[];
} block;

typedef struct deferred {
    struct deferred *next;
    void (*release)(void *resource);
    void *resource;
} deferred;

struct arena {
    budget *limits;
    arena *children, *next, **link;
    block *blocks;
    deferred *calls;
    unsigned char *spare;
    size_t spare_bytes, chunk_bytes;
};

static noreturn void out_of_memory(void) {
    fault_raise(LTLEARN_NO_MEMORY, "out of memory");
}

static size_t total_bytes(size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 4) {
        out_of_memory();
    }
    return bytes;
}

arena *arena_root(budget *limits) {
    arena *root = calloc(1, sizeof *root);
    if (root) {
        root->limits = limits;
        root->chunk_bytes = FIRST_CHUNK;
    }
    return root;
}

arena *arena_child(arena *parent) {
    arena *child = arena_root(parent->limits);
    if (!child) {
        out_of_memory();
    }
    child->next = parent->children;
    child->link = &parent->children;
    if (child->next) {
        child->next->link = &child->next;
    }
    parent->children = child;
    return child;
}

static void free_block(const arena *memory, block *held) {
    budget_release(memory->limits, sizeof(block) + held->bytes);
    free(held);
}

static void free_tree(arena *memory) {
    for (const deferred *call = memory->calls; call; call = call->next) {
        call->release(call->resource);
    }
    for (arena *child = memory->children, *next = NULL; child; child = next) {
        next = child->next;
        free_tree(child);
    }
    for (block *held = memory->blocks, *next = NULL; held; held = next) {
        next = held->next;
        free_block(memory, held);
    }
    free(memory);
}

void arena_free(arena *memory) {
    if (!memory) {
        return;
    }
    if (memory->link) {
        *memory->link = memory->next;
        if (memory->next) {
            memory->next->link = memory->link;
        }
    }
    free_tree(memory);
}

/* Huge pages spare a large table most of its page faults. The advice covers whole pages, so that
 * it does not split the block's mapping, which realloc could then no longer move. */
static void prefer_huge_pages(block *held) {
#ifdef MADV_HUGEPAGE
    if (held->bytes >= HUGE) {
        size_t into_page = (uintptr_t)held % (size_t)sysconf(_SC_PAGESIZE);
        (void)madvise((char *)held - into_page, into_page + sizeof(block) + held->bytes,
                      MADV_HUGEPAGE);
    }
#else
    (void)held;
#endif
}

static block *block_of(void *items) {
    return (block *)((unsigned char *)items - offsetof(block, data));
}

/* `old` made larger, or a new block if it is NULL. Only a new block can be zeroed. */
static void *size_block(arena *memory, block *old, size_t bytes, bool zeroed) {
    size_t added = old ? bytes - old->bytes : sizeof(block) + bytes;
    if (!budget_reserve(memory->limits, added)) {
        budget_raise_memory(memory->limits);
    }
    bool is_new = !old;
    block *held = zeroed ? calloc(1, sizeof(block) + bytes) : realloc(old, sizeof(block) + bytes);
    if (!held) {
        budget_release(memory->limits, added);
        out_of_memory();
    }
    if (is_new) {
        held->next = memory->blocks;
        held->link = &memory->blocks;
    }
    *held->link = held;
    if (held->next) {
        held->next->link = &held->next;
    }
    held->bytes = bytes;
    prefer_huge_pages(held);
    return held->data;
}

/* AddressSanitizer sees an overrun only at the end of a block, so there each has its own. */
static bool has_own_block(size_t bytes) {
#ifdef __SANITIZE_ADDRESS__
    return bytes > 0;
#else
    return bytes >= LARGE;
#endif
}

void *arena_alloc(arena *memory, size_t count, size_t size) {
    size_t bytes = total_bytes(count, size);
    if (has_own_block(bytes)) {
        return size_block(memory, NULL, bytes, true);
    }
    bytes = (bytes + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    if (bytes >= memory->spare_bytes) {
        memory->spare = size_block(memory, NULL, memory->chunk_bytes, true);
        memory->spare_bytes = memory->chunk_bytes;
        if (memory->chunk_bytes < LAST_CHUNK) {
            memory->chunk_bytes *= 2;
        }
    }
    void *items = memory->spare;
    memory->spare += bytes;
    memory->spare_bytes -= bytes;
    return items;
}

void *arena_alloc_aligned(arena *memory, size_t count, size_t size) {
    unsigned char *start = arena_alloc(memory, total_bytes(count, size) + CACHE_LINE, 1);
    return start + (CACHE_LINE - (uintptr_t)start % CACHE_LINE) % CACHE_LINE;
}

void *arena_copy(arena *memory, const void *items, size_t count, size_t size) {
    void *copy = arena_alloc(memory, count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

char *arena_string(arena *memory, const char *chars, size_t length) {
    char *copy = arena_alloc(memory, length + 1, 1);
    return length ? memcpy(copy, chars, length) : copy;
}

typedef struct {
    arena *memory;
    size_t bytes;
    void *items;
} request;

static void serve(void *data) {
    request *wanted = data;
    wanted->items = arena_alloc(wanted->memory, wanted->bytes, 1);
}

void *arena_try_alloc(arena *memory, size_t bytes, fault *caught) {
    request wanted = {memory, bytes, NULL};
    fault_guard(NULL, serve, &wanted, caught);
    return wanted.items;
}

void arena_defer(arena *memory, void (*release)(void *resource), void *resource) {
    fault caught;
    deferred *call = arena_try_alloc(memory, sizeof *call, &caught);
    if (!call) {
        release(resource);
        fault_forward(&caught);
    }
    *call = (deferred){memory->calls, release, resource};
    memory->calls = call;
}

void *arena_grow(arena *memory, void *items, size_t *capacity, size_t needed, size_t size) {
    if (needed <= *capacity) {
        return items;
    }
    size_t old_bytes = *capacity * size;
    size_t grown = *capacity + *capacity / 2 + 8;
    grown = grown > needed ? grown : needed;
    void *moved = NULL;
    if (has_own_block(old_bytes)) {
        moved = size_block(memory, block_of(items), total_bytes(grown, size), false);
    } else {
        moved = arena_alloc(memory, grown, size);
        if (old_bytes) {
            memcpy(moved, items, old_bytes);
        }
    }
    *capacity = grown;
    return moved;
}

void *arena_resize(arena *memory, void *items, size_t bytes) {
    block *old = items ? block_of(items) : NULL;
    return old && bytes <= old->bytes ? items
                                      : size_block(memory, old, total_bytes(bytes, 1), false);
}

void arena_release(arena *memory, void *items) {
    if (!items) {
        return;
    }
    block *held = block_of(items);
    *held->link = held->next;
    if (held->next) {
        held->next->link = held->link;
    }
    free_block(memory, held);
}
