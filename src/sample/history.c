#include "sample/history.h"

#include <string.h>

history *history_new(arena *memory) {
    history *h = ARENA_NEW(memory, history);
    h->memory = h->variables.memory = h->spellings.memory = memory;
    history_value(h, VALUE_NONE, "", 0, 0);
    return h;
}

uint32_t history_variable(history *h, const char *name, size_t length, variable_kind kind) {
    VEC_RESERVE(h->memory, h->kinds, h->kinds.count + 1);
    uint32_t found = interner_add(&h->variables, name, length);
    if (found == h->kinds.count) {
        h->kinds.items[h->kinds.count++] = kind;
    }
    return found;
}

uint32_t history_value(history *h, value_kind kind, const char *chars, size_t length,
                       long double number) {
    VEC_RESERVE(h->memory, h->values, h->values.count + 1);
    VEC_RESERVE(h->memory, h->key, length + 1);
    h->key.items[0] = (char)kind;
    memcpy(h->key.items + 1, chars, length);
    uint32_t found = interner_add(&h->spellings, h->key.items, length + 1);
    if (found == h->values.count) {
        h->values.items[h->values.count++] =
            (variable_value){kind, interner_string(&h->spellings, found) + 1, number};
    }
    return found;
}
