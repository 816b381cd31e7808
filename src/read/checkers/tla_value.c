#include "read/checkers/tla_value.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/budget.h"

tla_tree tla_start(reader *r) {
    return (tla_tree){
        .rec = recorder_start(r), .path.memory = r->scratch, .name.memory = r->scratch};
}

void tla_add_scalar(tla_tree *t, uint32_t value) {
    VEC_PUSH(t->rec.r->scratch, t->nodes, (tla_node){TLA_SCALAR, value, t->nodes.count + 1});
    recorder_poll(t->nodes.count);
}

size_t tla_open(tla_tree *t, tla_kind kind, span place) {
    if (t->depth++ == TLA_DEPTH_LIMIT) {
        SPAN_RAISE(place, "a value may be nested at most %d deep", TLA_DEPTH_LIMIT);
    }
    tla_add_scalar(t, NO_VALUE);
    t->nodes.items[t->nodes.count - 1].kind = kind;
    return t->nodes.count - 1;
}

void tla_close(tla_tree *t, size_t node) {
    t->nodes.items[node].end = t->nodes.count;
    t->depth--;
}

static void leave_out(tla_tree *t) {
    reader_note_once(t->rec.r, t->place.start,
                     "parts of this value are left out: a name can have at most %d bytes, and a "
                     "range %d members",
                     LONGEST_VARIABLE_NAME, TLA_LONGEST_RANGE);
}

static void set(tla_tree *t, const text *name, variable_kind kind, uint32_t value) {
    if (name->length > LONGEST_VARIABLE_NAME) {
        leave_out(t);
    } else if (value != NO_VALUE) {
        recorder_set(&t->rec, recorder_variable(&t->rec, t->place, name->chars, name->length, kind),
                     value);
    }
}

/* The member is spelt already. */
static void set_member(tla_tree *t) {
    text_put(&t->name, " in ");
    text_append(&t->name, t->path.chars, t->path.length);
    set(t, &t->name, VARIABLE_MEMBER, recorder_constant(&t->rec, "TRUE"));
    t->name.length = 0;
}

static void flatten_range(tla_tree *t, size_t node) {
    int64_t low = 0;
    int64_t high = 0;
    if (!tla_range(t, node, &low, &high)) {
        leave_out(t);
        return;
    }
    budget_poll();
    for (int64_t member = low; member <= high; member++) {
        text_printf(&t->name, "%" PRId64, member);
        set_member(t);
    }
}

/* Without it, nothing would say that a queue is empty. */
static void set_length(tla_tree *t, size_t length) {
    char digits[24];
    snprintf(digits, sizeof digits, "%zu", length);
    text_printf(&t->name, "Len(%.*s)", (int)t->path.length, t->path.chars);
    set(t, &t->name, VARIABLE_PLAIN, recorder_constant(&t->rec, digits));
    t->name.length = 0;
}

static void put_key(tla_tree *t, tla_kind kind, size_t key) {
    const char *field = t->rec.h->values.items[t->nodes.items[key].value].text;
    if (kind == TLA_RECORD && tla_is_field(field, strlen(field))) {
        text_put(&t->path, ".");
        text_put(&t->path, field);
        return;
    }
    text_put(&t->path, "[");
    tla_spell(t, key, &t->path);
    text_put(&t->path, "]");
}

static void flatten(tla_tree *t, size_t node);

static void flatten_parts(tla_tree *t, size_t node) {
    const tla_node *nodes = t->nodes.items;
    tla_kind kind = nodes[node].kind;
    size_t length = t->path.length;
    size_t count = 0;
    for (size_t part = node + 1; part < nodes[node].end; part = nodes[part].end) {
        if (kind == TLA_FUNCTION || kind == TLA_RECORD) {
            put_key(t, kind, part);
            part = nodes[part].end;
        } else {
            text_printf(&t->path, "[%zu]", ++count);
        }
        flatten(t, part);
        t->path.length = length;
    }
    if (kind == TLA_SEQUENCE) {
        set_length(t, count);
    }
}

static void flatten(tla_tree *t, size_t node) {
    const tla_node *nodes = t->nodes.items;
    recorder_poll(node);
    if (nodes[node].kind == TLA_SCALAR || t->path.length > LONGEST_VARIABLE_NAME) {
        set(t, &t->path, VARIABLE_PLAIN, nodes[node].value);
    } else if (nodes[node].kind == TLA_RANGE) {
        flatten_range(t, node);
    } else if (nodes[node].kind == TLA_SET) {
        for (size_t part = node + 1; part < nodes[node].end; part = nodes[part].end) {
            tla_spell(t, part, &t->name);
            set_member(t);
        }
    } else {
        flatten_parts(t, node);
    }
}

void tla_assign(tla_tree *t, span place, const char *name, size_t length) {
    t->place = place;
    t->path.length = 0;
    text_append(&t->path, name, length);
    flatten(t, 0);
    t->nodes.count = 0;
}
