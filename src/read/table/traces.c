#include "read/table/traces.h"

#include <string.h>
#include <strings.h>

#include "base/budget.h"
#include "base/suggest.h"
#include "base/text.h"

enum {
    POLL_TRACES = 1 << 10
};

/* By its name, or by a word in the first row that is a label but no truth value. */
static bool has_likely_labels(table *t) {
    static const char *const names[] = {"class", "verdict", "outcome", "result", "target"};
    bool found = false;
    bool has_row = table_next(t);
    for (const column *c = t->columns; c < t->columns + t->width; c++) {
        suggestion hint = {.typed = c->name, .length = strlen(c->name)};
        suggestion_offer(&hint, "label");
        bool is_likely = hint.distance <= 1;
        for (size_t i = 0; i < COUNT_OF(names); i++) {
            is_likely |= strcasecmp(c->name, names[i]) == 0;
        }
        cell first = has_row ? table_cell(t, c) : (cell){"", 0};
        is_likely |= first.length > 1 && cell_label(first) != TRUTH_NEITHER &&
                     cell_truth(first) == TRUTH_NEITHER;
        found |= is_likely && !c->ignored;
    }
    table_rewind(t);
    return found;
}

static bool may_name_traces(const char *name) {
    static const char *const stems[] = {"case", "trace", "session"};
    bool found = strcasecmp(name, "id") == 0 || strcasecmp(name, "run") == 0;
    for (size_t i = 0; i < COUNT_OF(stems); i++) {
        found |= strncasecmp(name, stems[i], strlen(stems[i])) == 0;
    }
    return found;
}

/* Like a log, a table without labels is positive, if it is surely a table and has none. */
static void accept_unlabelled(table *t) {
    bool has_roles = t->roles[ROLE_TRACE] || t->roles[ROLE_ORDER];
    if (!(t->r->is_named || has_roles) || has_likely_labels(t)) {
        source_raise(t->r->in, t->header.place.offset,
                     "no column is called 'label'; name the one that gives the class with "
                     "--label-column, or give the file with --positive or --negative");
    }
    for (const column *c = t->columns; !t->roles[ROLE_TRACE] && c < t->columns + t->width; c++) {
        if (!c->ignored && may_name_traces(c->name)) {
            TABLE_RAISE(t, t->header.place, c,
                        "no column is called 'trace' or 'label'; if '%s' names the traces, give "
                        "--trace-column %s, or else give the file with --positive",
                        c->name, table_spell(t, c));
        }
    }
    reader_note(t->r, t->header.place.line,
                t->roles[ROLE_TRACE]
                    ? "no column is called 'label', so all traces are positive; see --label-column"
                    : "no column is called 'trace' or 'label', so the table is one positive trace; "
                      "see --trace-column and --label-column");
}

table_traces traces_start(table *t) {
    if (t->width == 1 && t->r->options->label == CLASS_OF_FILE && strchr(t->columns->name, '|')) {
        source_raise(
            t->r->in, t->header.place.offset,
            "expected commas, semicolons or tabs between the columns, or a first line 'sep=|'");
    }
    if (!t->roles[ROLE_LABEL] && t->r->options->label == CLASS_OF_FILE) {
        accept_unlabelled(t);
    }
    return (table_traces){.t = t, .names = {.memory = t->r->scratch}};
}

const char *traces_describe(const table_traces *all, uint32_t index) {
    if (!all->t->roles[ROLE_TRACE]) {
        return "the table, which is one trace without --trace-column,";
    }
    const interned *name = &all->names.keys.items[index];
    return text_format(all->t->r->scratch, "trace '%s'",
                       table_show(all->t, (cell){name->bytes, name->length}));
}

row_place traces_find_row(const table_traces *all, uint32_t index, uint32_t row) {
    table_rewind(all->t);
    for (size_t i = 0; table_next(all->t); i++) {
        if (all->trace_of_row.items[i] == index && row-- == 0) {
            break;
        }
    }
    return all->t->rows->place;
}

static uint32_t trace_of_this_row(table_traces *all) {
    const table *t = all->t;
    const column *c = t->roles[ROLE_TRACE];
    if (!c) {
        return 0;
    }
    cell name = table_cell(t, c);
    if (name.length == 0) {
        TABLE_RAISE(t, t->rows->place, c,
                    "the cell of column '%s' is empty; every row must name its trace", c->name);
    }
    if (all->trace_of_row.count > 0) {
        uint32_t last = all->trace_of_row.items[all->trace_of_row.count - 1];
        const interned *known = &all->names.keys.items[last];
        if (known->length == name.length && memcmp(known->bytes, name.chars, name.length) == 0) {
            return last;
        }
    }
    return interner_add(&all->names, name.chars, name.length);
}

static void read_label(table_traces *all, uint32_t index, const column *c) {
    const table *t = all->t;
    table_trace *own = &all->traces.items[index];
    cell written = table_cell(t, c);
    truth_value label = t->r->options->is_sibling ? TRUTH_TRUE : cell_label(written);
    if (label == TRUTH_NEITHER) {
        TABLE_RAISE(t, t->rows->place, c,
                    "'%s' in column '%s' is no label; write positive/negative, pos/neg, 1/0, "
                    "true/false, yes/no, good/bad or pass/fail",
                    table_show(t, written), c->name);
    }
    const char *before = own->positive ? "positive" : "negative";
    if (own->positive != (label == TRUTH_TRUE) && t->r->options->label != CLASS_OF_FILE) {
        TABLE_RAISE(t, t->rows->place, c,
                    "the label '%s' contradicts --%s; give the file without that option, or "
                    "leave the column out with --ignore",
                    table_show(t, written), before);
    }
    if (own->positive != (label == TRUTH_TRUE) && own->label_line) {
        TABLE_RAISE(t, t->rows->place, c,
                    "%s has two labels: '%s' here, and %s in line %zu; correct one, or give each "
                    "trace its own name",
                    traces_describe(all, index), table_show(t, written), before, own->label_line);
    }
    own->positive = label == TRUTH_TRUE;
    own->label_line = own->label_line ? own->label_line : t->rows->place.line;
}

static void read_loop_mark(table_traces *all, uint32_t index, const column *c) {
    const table *t = all->t;
    table_trace *own = &all->traces.items[index];
    cell written = table_cell(t, c);
    truth_value mark = cell_truth(written);
    if (mark == TRUTH_FALSE) {
        return;
    }
    if (mark == TRUTH_NEITHER && strcasecmp(written.chars, "x") != 0) {
        TABLE_RAISE(t, t->rows->place, c,
                    "'%s' in column '%s' is no loop mark; write 1, true, yes or x in the row where "
                    "the loop starts, and 0 or nothing in the others",
                    table_show(t, written), c->name);
    }
    if (own->loop_line) {
        TABLE_RAISE(t, t->rows->place, c,
                    "%s has two loop marks, here and in line %zu; mark only the row where the "
                    "loop starts",
                    traces_describe(all, index), own->loop_line);
    }
    own->loop = own->length;
    own->loop_line = t->rows->place.line;
}

void traces_count_row(table_traces *all) {
    const table *t = all->t;
    uint32_t index = trace_of_this_row(all);
    if (index < all->traces.count && t->roles[ROLE_ORDER]) {
        all->needs_sorting |= index + 1 < all->traces.count || !t->roles[ROLE_ORDER]->seen->rose;
    }
    if (index == all->traces.count) {
        sample_require_traces((size_t)index + 1, t->r->in->origin, t->rows->place.line);
        VEC_PUSH(t->r->scratch, all->traces,
                 (table_trace){.line = t->rows->place.line,
                               .loop = NO_LOOP,
                               .positive = t->r->options->label != CLASS_NEGATIVE});
    }
    VEC_PUSH(t->r->scratch, all->trace_of_row, index);
    if (t->roles[ROLE_LABEL] && table_cell(t, t->roles[ROLE_LABEL]).length > 0) {
        read_label(all, index, t->roles[ROLE_LABEL]);
    }
    if (t->roles[ROLE_LOOP] && table_cell(t, t->roles[ROLE_LOOP]).length > 0) {
        read_loop_mark(all, index, t->roles[ROLE_LOOP]);
    }
    sample_require_room(0, ++all->traces.items[index].length, t->r->in->origin,
                        t->rows->place.line);
}

void traces_make_room(table_traces *all) {
    const table *t = all->t;
    size_t start = 0;
    for (uint32_t i = 0; i < all->traces.count; i++) {
        table_trace *own = &all->traces.items[i];
        if (!own->label_line && t->roles[ROLE_LABEL] && t->r->options->label == CLASS_OF_FILE) {
            TABLE_RAISE(t, traces_find_row(all, i, 0), t->roles[ROLE_LABEL],
                        "%s has no label; fill in this cell", traces_describe(all, i));
        }
        own->start = start;
        start += own->length;
    }
    all->letters = ARENA_ARRAY(t->r->scratch, uint32_t, t->height);
}

size_t traces_place_row(table_traces *all, size_t row, uint32_t letter) {
    table_trace *own = &all->traces.items[all->trace_of_row.items[row]];
    size_t at = own->start + own->placed++;
    all->letters[at] = letter;
    return at;
}

void traces_add(const table_traces *all, uint32_t index, const uint32_t *rows) {
    reader *r = all->t->r;
    const table_trace *own = &all->traces.items[index];
    uint32_t loop = NO_LOOP;
    for (uint32_t step = 0; step < own->length; step++) {
        uint32_t row = rows ? rows[step] : step;
        loop = row == own->loop ? step : loop;
        reader_add_step(r, all->letters[own->start + row]);
    }
    reader_end_trace(r, own->positive, loop, own->line);
    if (index % POLL_TRACES == 0 || own->length > POLL_TRACES) {
        budget_poll();
    }
}
