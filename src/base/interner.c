#include "base/interner.h"

#include <string.h>

#include "base/hash.h"

/* The slot that holds the key, or the empty one where it belongs. */
static interner_slot *slot_of(const interner *table, uint32_t hash, const void *key,
                              size_t length) {
    size_t mask = table->slot_count - 1;
    for (size_t at = hash & mask;; at = (at + 1) & mask) {
        interner_slot *slot = &table->slots[at];
        if (!slot->id_plus_one) {
            return slot;
        }
        if (slot->hash == hash) {
            const interned *held = &table->keys.items[slot->id_plus_one - 1];
            if (held->length == length && (!length || memcmp(held->bytes, key, length) == 0)) {
                return slot;
            }
        }
    }
}

static void double_slots(interner *table) {
    if (table->keys.count > UINT32_MAX / 4) {
        fault_raise(LTLEARN_NO_MEMORY, "a table is full");
    }
    size_t count = table->slot_count ? 2 * table->slot_count : 32;
    arena *memory = arena_child(table->memory);
    interner_slot *slots = ARENA_ARRAY(memory, interner_slot, count);
    for (size_t i = 0; i < table->slot_count; i++) {
        if (table->slots[i].id_plus_one) {
            size_t at = table->slots[i].hash & (count - 1);
            while (slots[at].id_plus_one) {
                at = (at + 1) & (count - 1);
            }
            slots[at] = table->slots[i];
        }
    }
    arena_free(table->slot_memory);
    table->slot_memory = memory;
    table->slots = slots;
    table->slot_count = count;
}

uint32_t interner_add(interner *table, const void *key, size_t length) {
    if (2 * table->keys.count >= table->slot_count) {
        double_slots(table);
    }
    uint32_t hash = (uint32_t)hash_bytes(key, length);
    interner_slot *slot = slot_of(table, hash, key, length);
    if (!slot->id_plus_one) {
        interned copy = {arena_string(table->memory, key, length), length};
        VEC_PUSH(table->memory, table->keys, copy);
        *slot = (interner_slot){hash, interner_count(table)};
    }
    return slot->id_plus_one - 1;
}

void interner_add_all(interner *table, const interner *from) {
    for (uint32_t id = 0; id < interner_count(from); id++) {
        interner_add(table, from->keys.items[id].bytes, from->keys.items[id].length);
    }
}

uint32_t interner_find(const interner *table, const void *key, size_t length) {
    if (!table->slot_count) {
        return NOT_FOUND;
    }
    uint32_t found = slot_of(table, (uint32_t)hash_bytes(key, length), key, length)->id_plus_one;
    return found ? found - 1 : NOT_FOUND;
}

void interner_truncate(interner *table, uint32_t count) {
    if (count >= table->keys.count) {
        return;
    }
    table->keys.count = count;
    memset(table->slots, 0, table->slot_count * sizeof *table->slots);
    for (uint32_t id = 0; id < count; id++) {
        const interned *key = &table->keys.items[id];
        uint32_t hash = (uint32_t)hash_bytes(key->bytes, key->length);
        *slot_of(table, hash, key->bytes, key->length) = (interner_slot){hash, id + 1};
    }
}
