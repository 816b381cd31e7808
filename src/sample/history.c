#include "sample/history.h"

#include <string.h>

#include "base/budget.h"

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

bool history_has_symbol(const history *h, const char *chars, size_t length) {
    char key[1 + 256] = {VALUE_SYMBOL};
    if (length >= sizeof key) {
        return false;
    }
    memcpy(key + 1, chars, length);
    return interner_find(&h->spellings, key, length + 1) != NOT_FOUND;
}

const unsigned *history_value_kinds(arena *memory, const history *h) {
    unsigned *kinds = ARENA_ARRAY(memory, unsigned, h->kinds.count);
    for (size_t i = 0; i < h->changes.count; i++) {
        value_change made = h->changes.items[i];
        kinds[made.variable] |= made.value == NO_VALUE ? 0 : 1U << h->values.items[made.value].kind;
        budget_poll_between(i, i + 1);
    }
    return kinds;
}

void history_append(history *h, const history *more, const char *origin) {
    arena *scratch = arena_child(h->memory);
    uint32_t *variables = ARENA_ARRAY(scratch, uint32_t, more->kinds.count);
    uint32_t *values = ARENA_ARRAY(scratch, uint32_t, more->values.count);
    for (size_t i = 0; i < more->kinds.count; i++) {
        const interned *name = &more->variables.keys.items[i];
        variables[i] = history_variable(h, name->bytes, name->length, more->kinds.items[i]);
    }
    for (size_t i = 0; i < more->values.count; i++) {
        const variable_value *v = &more->values.items[i];
        values[i] =
            history_value(h, v->kind, v->text, more->spellings.keys.items[i].length - 1, v->number);
        budget_poll_between(i, i + 1);
    }
    for (size_t i = 0; i < more->runs.count; i++) {
        recorded_run run = more->runs.items[i];
        run.origin = origin;
        run.first_step += h->step_ends.count;
        VEC_PUSH(h->memory, h->runs, run);
    }
    for (size_t i = 0; i < more->step_ends.count; i++) {
        VEC_PUSH(h->memory, h->step_ends, h->changes.count + more->step_ends.items[i]);
    }
    for (size_t i = 0; i < more->changes.count; i++) {
        value_change made = more->changes.items[i];
        VEC_PUSH(h->memory, h->changes,
                 (value_change){variables[made.variable], values[made.value]});
        budget_poll_between(i, i + 1);
    }
    arena_free(scratch);
}

/* The order of the files must not decide. Where one tool prints truth as an integer, 1 is true. */
void history_merge_kinds(history *h, const history *more) {
    for (uint32_t v = 0; v < more->kinds.count; v++) {
        const interned *name = &more->variables.keys.items[v];
        variable_kind *kind =
            &h->kinds.items[interner_find(&h->variables, name->bytes, name->length)];
        variable_kind other = more->kinds.items[v];
        *kind = *kind == VARIABLE_BIT || other == VARIABLE_BIT ? VARIABLE_BIT
                : other < *kind                                ? other
                                                               : *kind;
    }
}

void history_undo(history *h, const history *before) {
    interner_truncate(&h->variables, interner_count(&before->variables));
    interner_truncate(&h->spellings, interner_count(&before->spellings));
    h->kinds.count = before->kinds.count;
    h->values.count = before->values.count;
    h->changes.count = before->changes.count;
    h->step_ends.count = before->step_ends.count;
    h->runs.count = before->runs.count;
}
