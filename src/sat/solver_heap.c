#include "sat/solver_heap.h"

#include <string.h>

static _Thread_local heap *current;

void solver_heap_use(heap *own) {
    current = own;
}

void *solver_heap_realloc(void *old, size_t bytes) {
    return heap_resize(current, old, bytes);
}

void solver_heap_free(void *items) {
    heap_release(current, items);
}

void *solver_heap_new(size_t bytes) {
    return solver_heap_realloc(NULL, bytes);
}

void *solver_heap_calloc(size_t count, size_t size) {
    size_t bytes = 0;
    bytes = __builtin_mul_overflow(count, size, &bytes) ? SIZE_MAX : bytes;
    return memset(solver_heap_new(bytes), 0, bytes);
}

char *solver_heap_strdup(const char *string) {
    size_t bytes = strlen(string) + 1;
    return memcpy(solver_heap_new(bytes), string, bytes);
}

char *solver_getenv(const char *name) {
    (void)name;
    return NULL;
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
void *solver_heap_malloc(size_t bytes) __attribute__((alias("solver_heap_new")));
void *solver_heap_new_array_nothrow(size_t bytes, const void *tag)
    __attribute__((alias("solver_heap_new_nothrow")));
void solver_heap_delete(void *items) __attribute__((alias("solver_heap_free")));
void solver_heap_delete_array(void *items) __attribute__((alias("solver_heap_free")));
void solver_heap_delete_array_sized(void *items, size_t bytes)
    __attribute__((alias("solver_heap_delete_sized")));
