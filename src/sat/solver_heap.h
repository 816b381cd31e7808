/* CaDiCaL's allocator. The build (cmake/cadical.cmake) points its calls of new, delete, malloc and
 * their kin here, so that its memory lies in an arena, and a failed allocation raises like any
 * other.
 *
 * Catching std::bad_alloc would not do: CaDiCaL is not safe to destroy after an exception. Here it
 * is never destroyed. It holds nothing but memory, which goes with the arena.
 */
#ifndef LTLEARN_SAT_SOLVER_HEAP_H
#define LTLEARN_SAT_SOLVER_HEAP_H

#include "base/heap.h"

/* Names the heap of the solver that this thread is about to call. */
void solver_heap_use(heap *own);

/* For CaDiCaL alone. */
void *solver_heap_new(size_t bytes);
void *solver_heap_new_nothrow(size_t bytes, const void *tag);
void *solver_heap_realloc(void *old, size_t bytes);
void solver_heap_delete_sized(void *items, size_t bytes);
void solver_heap_free(void *items);
void *solver_heap_calloc(size_t count, size_t size);
char *solver_heap_strdup(const char *string);

/* Finds nothing. CADICAL_* variables would set its options, or make it write files and abort. */
char *solver_getenv(const char *name);

#endif
