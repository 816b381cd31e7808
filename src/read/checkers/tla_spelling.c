/* One spelling for each value of TLA+, so that it can stand in a name. The parts of a set or a
 * function are spelt, sorted, and joined in their place. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/budget.h"
#include "ltl/name.h"
#include "read/checkers/tla_value.h"

bool tla_is_field(const char *chars, size_t length) {
    return length > 0 && identifier_length(chars, length) == length;
}

bool tla_range(const tla_tree *t, size_t node, int64_t *low, int64_t *high) {
    long double from = t->rec.h->values.items[t->nodes.items[node + 1].value].number;
    long double to = t->rec.h->values.items[t->nodes.items[node + 2].value].number;
    if (!(from >= INT32_MIN && from <= INT32_MAX && to >= INT32_MIN &&
          to - from < TLA_LONGEST_RANGE)) {
        return false;
    }
    *low = (int64_t)from;
    *high = (int64_t)to;
    return true;
}

static void spell_scalar(const variable_value *value, text *out) {
    static const char escaped[] = "\"\\\n\t\r\f";
    if (value->kind != VALUE_STRING) {
        text_put(out, value->kind == VALUE_NONE ? "unserializable" : value->text);
        return;
    }
    text_put(out, "\"");
    for (const char *c = value->text; *c; c++) {
        const char *found = strchr(escaped, *c);
        if (found) {
            text_printf(out, "\\%c", "\"\\ntrf"[found - escaped]);
        } else if (name_is_valid(c, 1)) {
            text_append(out, c, 1);
        } else {
            text_printf(out, "\\u%04x", (unsigned)*c);
        }
    }
    text_put(out, "\"");
}

static void spell_range(tla_tree *t, size_t node, text *out) {
    int64_t low = 0;
    int64_t high = 0;
    if (!tla_range(t, node, &low, &high)) {
        tla_spell(t, node + 1, out);
        text_put(out, "..");
        tla_spell(t, node + 2, out);
        return;
    }
    budget_poll();
    text_put(out, "{");
    for (int64_t member = low; member <= high; member++) {
        text_printf(out, "%s%" PRId64, member > low ? ", " : "", member);
    }
    text_put(out, "}");
}

static int rank(const char *chars) {
    return *chars == '-' ? 0 : is_digit(*chars) ? 1 : 2;
}

/* Integers come first and in their order. The rest goes by its bytes. */
static int by_key(const void *left, const void *right, void *spelt) {
    const tla_item *a = left;
    const tla_item *b = right;
    const char *x = (const char *)spelt + a->start;
    const char *y = (const char *)spelt + b->start;
    size_t m = a->middle - a->start;
    size_t n = b->middle - b->start;
    if (rank(x) != rank(y)) {
        return rank(x) - rank(y);
    }
    int order = rank(x) == 2 || m == n ? memcmp(x, y, m < n ? m : n) : 0;
    order = order ? (order > 0) - (order < 0) : (m > n) - (m < n);
    return rank(x) == 0 ? -order : order;
}

/* A function is a sequence if its keys count from 1, and a record if they are names in quotes. */
static tla_kind form_of_function(const text *out, const tla_item *items, size_t count) {
    source spelt = {"", out->chars, out->length};
    bool counts = true;
    bool has_fields = true;
    for (size_t i = 0; i < count; i++) {
        span key = {&spelt, items[i].start, items[i].middle};
        uint32_t number = 0;
        has_fields &= span_first(key) == '"' &&
                      tla_is_field(out->chars + key.start + 1, key.end - key.start - 2);
        counts &= span_take_number(&key, &number) && number == i + 1 && span_is_empty(key);
    }
    return counts ? TLA_SEQUENCE : has_fields ? TLA_RECORD : TLA_FUNCTION;
}

static void put_own(text *out, size_t start, size_t end) {
    out->chars =
        arena_grow(out->memory, out->chars, &out->capacity, out->length + (end - start) + 1, 1);
    text_append(out, out->chars + start, end - start);
}

static void join(text *out, tla_kind form, const tla_item *items, size_t count) {
    static const struct {
        const char *opener, *arrow, *separator, *closer;
    } signs[] = {[TLA_SET] = {"{", "", ", ", "}"},
                 [TLA_SEQUENCE] = {"<<", "", ", ", ">>"},
                 [TLA_FUNCTION] = {"(", " :> ", " @@ ", ")"},
                 [TLA_RECORD] = {"[", " |-> ", ", ", "]"}};
    size_t quote = form == TLA_RECORD;
    text_put(out, signs[form].opener);
    for (size_t i = 0; i < count; i++) {
        if (form == TLA_SET && i > 0 && by_key(&items[i - 1], &items[i], out->chars) == 0) {
            continue;
        }
        text_put(out, i ? signs[form].separator : "");
        if (form != TLA_SEQUENCE) {
            put_own(out, items[i].start + quote, items[i].middle - quote);
        }
        text_put(out, signs[form].arrow);
        put_own(out, items[i].middle, items[i].end);
    }
    text_put(out, signs[form].closer);
}

/* A member is an item without a value, and a part of a sequence one without a key. */
static void spell_items(tla_tree *t, size_t node, text *out) {
    const tla_node *nodes = t->nodes.items;
    tla_kind kind = nodes[node].kind;
    for (size_t part = node + 1; part < nodes[node].end; part = nodes[part].end) {
        tla_item item = {out->length, out->length, 0};
        if (kind == TLA_FUNCTION || kind == TLA_RECORD) {
            tla_spell(t, part, out);
            item.middle = out->length;
            part = nodes[part].end;
        }
        tla_spell(t, part, out);
        item.end = out->length;
        item.middle = kind == TLA_SET ? item.end : item.middle;
        VEC_PUSH(t->rec.r->scratch, t->items, item);
    }
}

static void spell_compound(tla_tree *t, size_t node, text *out) {
    tla_kind form =
        t->nodes.items[node].kind == TLA_TUPLE ? TLA_SEQUENCE : t->nodes.items[node].kind;
    size_t start = out->length;
    size_t first = t->items.count;
    VEC_RESERVE(t->rec.r->scratch, t->items, first + 1);
    spell_items(t, node, out);
    tla_item *items = t->items.items + first;
    size_t count = t->items.count - first;
    if (form != TLA_SEQUENCE) {
        qsort_r(items, count, sizeof *items, by_key, out->chars);
        form = form == TLA_SET ? form : form_of_function(out, items, count);
    }
    size_t joined = out->length;
    join(out, form, items, count);
    memmove(out->chars + start, out->chars + joined, out->length - joined + 1);
    out->length -= joined - start;
    t->items.count = first;
}

void tla_spell(tla_tree *t, size_t node, text *out) {
    const tla_node *own = &t->nodes.items[node];
    recorder_poll(node);
    if (own->kind == TLA_SCALAR) {
        spell_scalar(&t->rec.h->values.items[own->value], out);
    } else if (own->kind == TLA_RANGE) {
        spell_range(t, node, out);
    } else {
        spell_compound(t, node, out);
    }
}
