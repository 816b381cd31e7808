/* Arenas own all of the library's memory. They form trees: freeing one frees its children.
 *
 * An allocation never returns NULL: it raises LTLEARN_NO_MEMORY. One thread at a time may use an
 * arena, so make a child for each thread before the threads start.
 */
#ifndef LTLEARN_BASE_ARENA_H
#define LTLEARN_BASE_ARENA_H

#include <stddef.h>

#include "base/fault.h"

typedef struct arena arena;

/* A root, whose whole tree counts against `limits` (which may be NULL). NULL without memory. */
arena *arena_root(budget *limits);
arena *arena_child(arena *parent);

/* Runs the deferred calls, newest first, and frees the children and the memory. Takes NULL. */
void arena_free(arena *memory);

/* Zeroed memory for `count` items, aligned for any ordinary type. */
void *arena_alloc(arena *memory, size_t count, size_t size);
#define ARENA_ARRAY(memory, type, count) ((type *)arena_alloc(memory, count, sizeof(type)))
#define ARENA_NEW(memory, type) ARENA_ARRAY(memory, type, 1)

/* The same, aligned to a cache line and so to any vector. */
void *arena_alloc_aligned(arena *memory, size_t count, size_t size);

/* For code that must not be unwound: NULL, with the fault in `caught`, instead of raising. */
void *arena_try_alloc(arena *memory, size_t bytes, fault *caught);

void *arena_copy(arena *memory, const void *items, size_t count, size_t size);

/* A terminated copy of `length` bytes. */
char *arena_string(arena *memory, const char *chars, size_t length);

/* Calls release(resource) when the arena is freed, or at once if it cannot be recorded. */
void arena_defer(arena *memory, void (*release)(void *resource), void *resource);

/* Makes room for `needed` items in an array that only this function has sized, and returns its new
 * address. New items are not zeroed. */
void *arena_grow(arena *memory, void *items, size_t *capacity, size_t needed, size_t size);

/* For base/heap.h: a block of its own, which is not zeroed. Both take
 * NULL, or else what arena_resize gave for this arena. */
void *arena_resize(arena *memory, void *items, size_t bytes);
void arena_release(arena *memory, void *items);

/* A growing array, empty when zeroed. Growth moves the items. */
#define VEC(type)                                                                                  \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        size_t count, capacity;                                                                    \
    }

#define VEC_RESERVE(memory, vec, needed)                                                           \
    ((needed) > (vec).capacity                                                                     \
         ? (void)((vec).items = arena_grow(memory, (vec).items, &(vec).capacity, needed,           \
                                           sizeof(__typeof__(*(vec).items))))                      \
         : (void)0)

/* The item must not itself push to the same array. */
#define VEC_PUSH(memory, vec, ...)                                                                 \
    (VEC_RESERVE(memory, vec, (vec).count + 1), (vec).items[(vec).count] = (__VA_ARGS__),          \
     (void)(vec).count++)

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
