/* The header of a table: the names of its columns, and their roles. */
#include <string.h>
#include <strings.h>

#include "ltl/name.h"
#include "ltl/path.h"
#include "read/table/guard.h"
#include "read/table/table.h"
#include "read/wildcard.h"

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
        if (*name) {
            interner_add(&t->r->file.columns, name, strlen(name));
        }
    }
}

/* Marks all columns of that name, and says whether there is one. */
static bool mark_named(const table *t, bool *marked, const char *name) {
    bool found = false;
    for (int exact = 1; exact >= 0 && !found; exact--) {
        for (const column *c = t->columns; c < t->columns + t->width; c++) {
            if ((exact ? strcmp(c->name, name) : strcasecmp(c->name, name)) == 0) {
                marked[c->index] = found = true;
            }
        }
    }
    return found;
}

static bool may_have_role(const table *t, const column *c) {
    bool found = false;
    for (column_role role = 0; role < ROLES && !c->guarded; role++) {
        found |= role_is_of(t->r->options, role, (cell){c->name, strlen(c->name)});
    }
    return found;
}

/* Only its name takes a column's role away, lest `t*` join all traces. */
static bool mark_covered(const table *t, bool *marked, const char *pattern) {
    bool found = false;
    for (const column *c = t->columns; c < t->columns + t->width; c++) {
        if (wildcard_covers(pattern, c->name) && !may_have_role(t, c)) {
            marked[c->index] = found = true;
        }
    }
    return found;
}

/* The start of `rest`, up to one of the characters. */
static span up_to(span rest, const char *stops) {
    size_t end = rest.start + strcspn(rest.in->chars + rest.start, stops);
    return (span){rest.in, rest.start, end < rest.end ? end : rest.end};
}

static bool covers_variable(const history *h, const char *pattern) {
    bool found = false;
    for (uint32_t v = 0; h && v < h->kinds.count && !found; v++) {
        const char *name = interner_string(&h->variables, v);
        found = wildcard_covers(pattern, name + member_set_offset(name));
    }
    return found;
}

/* Commas or blanks separate the names, except where they are part of a column's. */
static void mark_list(const table *t, bool *marked, span rest, bool keeps) {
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
            found = mark_named(t, marked, span_string(t->r->scratch, item));
        }
        if (!found && span_first(rest) == '"') {
            item.end = name_unquote(rest, &name);
            found = mark_named(t, marked, text_string(&name));
        }
        const char *pattern = "";
        if (!found) {
            span after = rest;
            pattern = wildcard_take(t->r->scratch, &after);
            item.end = after.start;
            found = mark_covered(t, marked, pattern) ||
                    covers_variable(t->r->options->recorded, pattern);
        }
        if (!found && (keeps || strpbrk(pattern, "*?"))) {
            reader_note(t->r, 0, "--%s '%s' matches no column", keeps ? "keep" : "ignore", pattern);
        } else if (!found) {
            table_raise_unknown(
                t, name.length ? text_string(&name) : span_string(t->r->scratch, up_to(rest, ",")),
                rest);
        }
        rest.start = item.end;
    }
}

static const bool *marked_by(const table *t, span_list lists, bool keeps) {
    bool *marked = ARENA_ARRAY(t->r->scratch, bool, t->width);
    for (size_t i = 0; i < lists.count; i++) {
        mark_list(t, marked, lists.items[i], keeps);
    }
    return marked;
}

static void choose_columns(const table *t) {
    const read_options *options = t->r->options;
    const bool *ignored = marked_by(t, options->ignored, false);
    const bool *kept = marked_by(t, options->kept, true);
    for (column *c = t->columns; c < t->columns + t->width; c++) {
        c->ignored =
            ignored[c->index] || (options->kept.count && !kept[c->index] && !may_have_role(t, c));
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
    t.mentions.memory = t.mentions.words.memory = r->scratch;
    if (r->options->find_mentions) {
        r->options->find_mentions(r->options->mention_data, &t.mentions);
    }
    choose_columns(&t);
    refuse_repeated_names(&t);
    assign_roles(&t);
    skip_units(&t);
    return t;
}
