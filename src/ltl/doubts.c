#include "ltl/doubts.h"

#include "base/utf8.h"

enum {
    SHOWN_BEFORE = 60, /* bytes of a long formula, from the first bracket */
    SHOWN_AFTER = 200
};

bool doubts_arise(doubts *d, connective earlier, connective later) {
    bool is_associative = earlier == OP_IFF && later == OP_IFF;
    bool arise = false;
    for (dialect tool = DIALECT_OWN + 1; tool < DIALECT_COUNT && !is_associative; tool++) {
        const char *name = dialect_that_binds_first(tool, earlier, later);
        d->tools[tool] = name ? name : d->tools[tool];
        arise |= name != NULL;
    }
    return arise;
}

static void put_bracketed(text *out, const doubts *d, span shown) {
    size_t length = shown.end - shown.start;
    size_t *openings = ARENA_ARRAY(d->memory, size_t, length + 1);
    size_t *closings = ARENA_ARRAY(d->memory, size_t, length + 1);
    for (const span *group = d->groups.items; group < d->groups.items + d->groups.count; group++) {
        size_t end = group->end;
        while (group->in->chars[end - 1] <= ' ' && group->in->chars[end - 1] >= '\t') {
            end--;
        }
        if (group->start < shown.end) {
            openings[group->start - shown.start]++;
        }
        if (end <= shown.end) {
            closings[end - shown.start]++;
        }
    }
    for (size_t i = 0; i <= length; i++) {
        for (size_t k = 0; k < closings[i] + openings[i]; k++) {
            text_put(out, k < closings[i] ? ")" : "(");
        }
        const char *c = shown.in->chars + shown.start + i;
        text_append(out, *c == '\n' ? " " : c, i < length);
    }
}

static span window(span written, size_t first) {
    span shown = written;
    shown.start = first - written.start > SHOWN_BEFORE ? first - SHOWN_BEFORE : written.start;
    shown.end = written.end - first > SHOWN_AFTER ? first + SHOWN_AFTER : written.end;
    while (utf8_continues(shown.in->chars[shown.start])) {
        shown.start++;
    }
    while (utf8_continues(shown.in->chars[shown.end])) {
        shown.end++;
    }
    return shown;
}

void doubts_report(const doubts *d, span written, const formula_context *context) {
    if (!d->groups.count) {
        return;
    }
    size_t first = written.end;
    for (size_t i = 0; i < d->groups.count; i++) {
        first = d->groups.items[i].start < first ? d->groups.items[i].start : first;
    }
    span shown = window(written, first);
    line_column place = source_locate(written.in, first);
    text out = {.memory = d->memory};
    text_printf(&out, "%s:%zu:%zu: warning: this is read as %s", written.in->origin, place.line,
                place.column, shown.start > written.start ? "..." : "");
    put_bracketed(&out, d, shown);
    text_printf(&out, "%s, unlike in", shown.end < written.end ? "..." : "");
    VEC(const char *) tools = {0};
    for (dialect tool = DIALECT_OWN; tool < DIALECT_COUNT; tool++) {
        if (d->tools[tool]) {
            VEC_PUSH(d->memory, tools, d->tools[tool]);
        }
    }
    for (size_t i = 0; i < tools.count; i++) {
        text_printf(&out, "%s %s", !i ? "" : i + 1 < tools.count ? "," : " or", tools.items[i]);
    }
    text_put(&out, "; add brackets, or name the tool with --syntax");
    context->note(context->note_data, text_string(&out));
}
