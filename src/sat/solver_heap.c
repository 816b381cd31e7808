#include "sat/solver_heap.h"

static _Thread_local arena *heap;

void solver_heap_use(arena *memory) {
    heap = memory;
}

void *solver_heap_realloc(void *old, size_t bytes) {
    return arena_resize(heap, old, bytes);
}

void solver_heap_free(void *items) {
    arena_release(heap, items);
}

void *solver_heap_new(size_t bytes) {
    return solver_heap_realloc(NULL, bytes);
}

void *solver_heap_new_nothrow(size_t bytes, const void *tag) {
    (void)tag;
    return solver_heap_new(bytes);
}

void solver_heap_delete_sized(void *items, size_t bytes) {
    (void)bytes;
    solver_heap_free(items);
}

/* A symbol can be renamed only to a name of its own. */
void *solver_heap_new_array(size_t bytes) __attribute__((alias("solver_heap_new")));
void solver_heap_delete(void *items) __attribute__((alias("solver_heap_free")));
void solver_heap_delete_array(void *items) __attribute__((alias("solver_heap_free")));
void solver_heap_delete_array_sized(void *items, size_t bytes)
    __attribute__((alias("solver_heap_delete_sized")));
