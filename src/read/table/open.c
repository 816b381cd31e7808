/* The header of a table: the names of its columns, and their roles. */
#include <string.h>
#include <strings.h>

#include "ltl/name.h"
#include "read/table/guard.h"
#include "read/table/table.h"

static void read_names(table *t) {
    if (!csv_rows_next(t->rows)) {
        source_raise(t->r->in, t->header.place.offset, "the table has no header");
    }
    t->header.place = t->rows->place;
    if (row_count_values(t->rows) == t->rows->filled) {
        source_raise(t->r->in, t->header.place.offset,
                     "this row holds only values; put a header above it that names the columns");
    }
    t->body = t->rows->next;
    t->header_bytes = t->body.offset - t->header.place.offset;
    for (t->width = t->rows->cells.count; !csv_rows_cell(t->rows, t->width - 1).length;) {
        t->width--;
    }
    t->columns = ARENA_ARRAY(t->r->scratch, column, t->width);
    for (size_t i = 0; i < t->width; i++) {
        const char *written = table_one_line(t, csv_rows_cell(t->rows, i));
        const char *name = csv_unguard(written);
        t->columns[i] = (column){.name = name,
                                 .index = i,
                                 .guarded = name != written,
                                 .values = {.memory = t->r->scratch}};
    }
}

/* Ignores all columns of that name, and says whether there is one. */
static bool ignore(table *t, const char *name) {
    bool found = false;
    for (int exact = 1; exact >= 0 && !found; exact--) {
        for (column *c = t->columns; c < t->columns + t->width; c++) {
            if ((exact ? strcmp(c->name, name) : strcasecmp(c->name, name)) == 0) {
                c->ignored = found = true;
            }
        }
    }
    return found;
}

/* The start of `rest`, up to one of the characters. */
static span up_to(span rest, const char *stops) {
    size_t end = rest.start + strcspn(rest.in->chars + rest.start, stops);
    return (span){rest.in, rest.start, end < rest.end ? end : rest.end};
}

/* Commas or blanks separate the names, except where they are part of a column's. */
static void ignore_list(table *t, span rest) {
    static const char *const stops[] = {"", ",", ", \t\n"};
    for (rest = span_trim(rest); !span_is_empty(rest); rest = span_skip_blanks(rest)) {
        if (span_take(&rest, ",")) {
            continue;
        }
        span item = rest;
        text name = {.memory = t->r->scratch};
        bool found = false;
        for (size_t i = 0; i < COUNT_OF(stops) && !found; i++) {
            item = span_trim(up_to(rest, stops[i]));
            found = ignore(t, span_string(t->r->scratch, item));
        }
        if (!found && span_first(rest) == '"') {
            item.end = name_unquote(rest, &name);
            found = ignore(t, text_string(&name));
        }
        if (!found) {
            table_raise_unknown(
                t, name.length ? text_string(&name) : span_string(t->r->scratch, up_to(rest, ",")),
                rest);
        }
        rest.start = item.end;
    }
}

static void refuse_repeated_names(const table *t) {
    interner names = {.memory = t->r->scratch};
    for (const column *c = t->columns; c < t->columns + t->width; c++) {
        /* The guard sets a proposition apart from the column with a role that has its name. */
        const char *key = c->name - c->guarded;
        uint32_t count = interner_count(&names);
        if (*c->name && !c->ignored && interner_add(&names, key, strlen(key)) < count) {
            TABLE_RAISE(t, t->header.place, c,
                        "a second column is called '%s'; rename it, or leave both out with "
                        "--ignore",
                        c->name);
        }
    }
}

static column *named_column(const table *t, span option) {
    const char *name = span_string(t->r->scratch, span_trim(option));
    column *c = table_find(t, name, option);
    if (!c) {
        table_raise_unknown(t, name, option);
    }
    for (column_role role = 0; role < ROLES; role++) {
        if (t->roles[role] == c) {
            SPAN_RAISE(option, "another option names the column '%s' too", name);
        }
    }
    return c->ignored ? NULL : c;
}

static column *default_column(const table *t, column_role role) {
    column *found = NULL;
    for (column *c = t->columns; c < t->columns + t->width; c++) {
        if (c->guarded || c->ignored || !role_is_default(role, c->name)) {
            continue;
        }
        if (found && strcasecmp(found->name, c->name) == 0) {
            TABLE_RAISE(t, t->header.place, c, "a second column is called '%s'; rename it",
                        c->name);
        }
        found = found && strcasecmp(found->name, "step") == 0 ? found : c;
    }
    return found;
}

static void assign_roles(table *t) {
    for (column_role role = 0; role < ROLES; role++) {
        span option = t->r->options->columns[role];
        t->roles[role] = option.in ? named_column(t, option) : NULL;
        if (t->roles[role]) {
            t->roles[role]->ignored = true;
        }
    }
    for (column_role role = 0; role < ROLES; role++) {
        if (!t->r->options->columns[role].in && (t->roles[role] = default_column(t, role))) {
            t->roles[role]->ignored = true;
        }
    }
}

/* Only a row that could be no step is taken for one of units, where a dash means that there is
 * none. */
static bool holds_units(const table *t) {
    const column *name = t->roles[ROLE_TRACE];
    cell label = t->roles[ROLE_LABEL] ? table_cell(t, t->roles[ROLE_LABEL]) : (cell){"", 0};
    return row_count_values(t->rows) == 0 &&
           (cell_label(label) == TRUTH_NEITHER || *label.chars == '-') &&
           (t->roles[ROLE_ORDER] || (name && table_cell(t, name).length == 0));
}

/* Loggers write units below the names. */
static void skip_units(table *t) {
    if (table_next(t) && holds_units(t)) {
        reader_note(t->r, t->rows->place.line,
                    "this row has no values, and is left out as one of units");
        t->body = t->rows->next;
    }
    table_rewind(t);
}

table table_open(reader *r) {
    table t = {.r = r, .rows = csv_rows_new(r->scratch, r->in)};
    t.header = csv_header_find(t.rows, r->options);
    if (t.header.obstacle) {
        source_raise(r->in, t.header.obstacle_offset, "%s", t.header.obstacle);
    }
    csv_rows_seek(t.rows, t.header.place, t.header.separator);
    read_names(&t);
    if (t.header.parted_line) {
        reader_note(r, t.header.parted_line, "this is taken for a title, as the header is line %zu",
                    t.header.place.line);
    }
    for (size_t i = 0; i < r->options->ignored.count; i++) {
        ignore_list(&t, r->options->ignored.items[i]);
    }
    refuse_repeated_names(&t);
    assign_roles(&t);
    skip_units(&t);
    return t;
}
