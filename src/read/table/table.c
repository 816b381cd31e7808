#include "read/table/table.h"

#include <string.h>
#include <strings.h>

#include "base/suggest.h"
#include "base/utf8.h"
#include "ltl/name.h"

enum {
    SHOWN_BYTES = 60
};

const char *table_one_line(const table *t, cell c) {
    char *line = arena_string(t->r->scratch, c.chars, c.length);
    for (size_t i = 0; i < c.length; i++) {
        line[i] = (char)(name_is_valid(line + i, 1) ? line[i] : ' ');
    }
    return line;
}

const char *table_show(const table *t, cell c) {
    if (c.length <= SHOWN_BYTES) {
        return table_one_line(t, c);
    }
    for (c.length = SHOWN_BYTES; utf8_continues(c.chars[c.length]);) {
        c.length--;
    }
    return text_format(t->r->scratch, "%s...", table_one_line(t, c));
}

const char *table_spell(const table *t, const column *c) {
    if (identifier_length(c->name, strlen(c->name)) == strlen(c->name)) {
        return c->name;
    }
    text out = {.memory = t->r->scratch};
    name_quote(&out, c->name);
    return text_string(&out);
}

column *table_find(const table *t, const char *name, span place) {
    for (int exact = 1; exact >= 0 && *name; exact--) {
        column *found = NULL;
        for (column *c = t->columns; c < t->columns + t->width; c++) {
            if ((exact ? strcmp(c->name, name) : strcasecmp(c->name, name)) != 0) {
                continue;
            }
            if (found) {
                SPAN_RAISE(place, "columns %zu and %zu of %s are both called '%s'; rename one",
                           found->index + 1, c->index + 1, t->r->in->origin, name);
            }
            found = c;
        }
        if (found) {
            return found;
        }
    }
    return NULL;
}

void table_raise_unknown(const table *t, const char *name, span place) {
    suggestion hint = {.typed = name, .length = strlen(name), .nearest = NULL};
    for (size_t i = 0; i < t->width; i++) {
        if (*t->columns[i].name) {
            suggestion_offer(&hint, t->columns[i].name);
        }
    }
    SPAN_RAISE(place, "%s has no column '%s'; the nearest is '%s'", t->r->in->origin,
               table_show(t, (cell){name, hint.length}), hint.nearest ? hint.nearest : "");
}

bool table_add_name(const table *t, const char *name) {
    interner *names = &t->r->file.traces->names;
    uint32_t count = interner_count(names);
    sample_require_room((size_t)count + 1, 0, t->r->in->origin, t->header.place.line);
    return interner_add(names, name, strlen(name)) == count;
}

void table_rewind(const table *t) {
    csv_rows_seek(t->rows, t->body, t->header.separator);
}

/* A comment, the fence round a pasted table, or the header again, as where files were joined. */
static bool holds_no_step(const table *t) {
    const csv_rows *rows = t->rows;
    const char *row = rows->in->chars + rows->place.offset;
    if (rows->cells.count == 1 && t->width > 1 && (*row == '#' || strncmp(row, "```", 3) == 0)) {
        return true;
    }
    const char *header = rows->in->chars + t->header.place.offset;
    size_t length = t->header_bytes;
    return *row == *header && t->width > 1 && rows->next.offset - rows->place.offset == length &&
           memcmp(row, header, length) == 0;
}

bool table_next(const table *t) {
    while (csv_rows_next(t->rows)) {
        if (!holds_no_step(t)) {
            return true;
        }
    }
    return false;
}
