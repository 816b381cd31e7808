/* Numbers byte strings 0, 1, 2, ... in order of first appearance: the library's one hash table. */
#ifndef LTLEARN_BASE_INTERNER_H
#define LTLEARN_BASE_INTERNER_H

#include <stdint.h>

#include "base/arena.h"

#define NOT_FOUND UINT32_MAX

typedef struct {
    const void *bytes; /* never moves; aligned for any type, and followed by a zero byte */
    size_t length;
} interned;

typedef struct {
    uint32_t hash, id_plus_one;
} interner_slot;

/* Start one as `interner table = {.memory = memory}`. */
typedef struct interner {
    arena *memory;
    VEC(interned) keys;
    arena *slot_memory;
    interner_slot *slots;
    size_t slot_count;
} interner;

/* The key's number. A key is new if this equals the count before the call. */
uint32_t interner_add(interner *table, const void *key, size_t length);

void interner_add_all(interner *table, const interner *from);

/* The key's number, or NOT_FOUND. */
uint32_t interner_find(const interner *table, const void *key, size_t length);

/* Forgets the keys from number `count` on. Never raises, so it can undo work after a fault. */
void interner_truncate(interner *table, uint32_t count);

static inline uint32_t interner_count(const interner *table) {
    return (uint32_t)table->keys.count;
}

static inline const char *interner_string(const interner *table, uint32_t id) {
    return table->keys.items[id].bytes;
}

#endif
