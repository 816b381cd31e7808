#include "read/table/letters.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "read/table/meaning.h"
#include "read/table/survey.h"

enum {
    MOST_VALUES = 4096
};

/* pandas and R write the numbers of the rows in a first column with no name. */
static void check_unnamed(const table *t, const column *c) {
    const column_survey *seen = c->seen;
    const sighting *filled = seen->text.shown   ? &seen->text
                             : seen->word.shown ? &seen->word
                                                : &seen->number;
    if (c->index == 0 && filled == &seen->number && filled->shown) {
        reader_note(t->r, t->header.place.line,
                    "the first column has no name, and is left out as the numbers of the rows");
    } else if (filled->shown) {
        TABLE_RAISE(t, filled->row, c, "column %zu holds '%s' but has no name; name it in line %zu",
                    c->index + 1, filled->shown, t->header.place.line);
    }
}

static noreturn void raise_unused(const table *t, const column *c) {
    const char *name = table_spell(t, c);
    if (c->kind == COLUMN_TIMESTAMP) {
        TABLE_RAISE(t, c->seen->timestamp.row, c,
                    "column '%s' holds dates or times; order the rows by it with --order-column, "
                    "or leave it out with --ignore %s",
                    c->name, name);
    }
    const sighting *beyond = c->seen->beyond_bit;
    beyond += c->convention == CONVENTIONS ? !beyond->shown : c->convention;
    beyond = beyond->shown ? beyond : &c->seen->percentage;
    TABLE_RAISE(t, beyond->row, c,
                "column '%s' is numeric, as '%s' is neither 0 nor 1; make a proposition of it, as "
                "with --define 'high = %s > 0', or leave it out with --ignore %s%s",
                c->name, beyond->shown, name, name,
                t->roles[ROLE_TRACE] ? "" : "; if it names the traces, use --trace-column");
}

static bool gives_propositions(const table *t, const column *c) {
    if (c->used) {
        survey_require_filled(t, c);
    }
    if (c->ignored || c->compared) {
        return false;
    }
    if (!*c->name) {
        check_unnamed(t, c);
        return false;
    }
    bool measures = c->kind == COLUMN_NUMBER || c->kind == COLUMN_TIMESTAMP;
    if (measures && t->roles[ROLE_ORDER] && role_is_default(ROLE_ORDER, c->name)) {
        reader_note(t->r, t->header.place.line, "column '%s' is left out, as '%s' orders the rows",
                    c->name, t->roles[ROLE_ORDER]->name);
        return false;
    }
    if ((measures || c->kind == COLUMN_MIXED) && t->r->options->is_sibling) {
        return false;
    }
    if (measures && t->mentions.comparisons.count) {
        reader_note(t->r, t->header.place.line,
                    "column '%s' is left out, as no formula compares it", c->name);
        return false;
    }
    if (measures) {
        raise_unused(t, c);
    }
    survey_require_filled(t, c);
    if (c->kind == COLUMN_MIXED) {
        survey_raise_mixed(t, c);
    }
    return true;
}

static void collect_values(const table *t, const bool *gives) {
    VEC(column *) texts = {0};
    for (column *c = t->columns; c < t->columns + t->width; c++) {
        if (c->kind == COLUMN_TEXT && (c->used || gives[c->index])) {
            VEC_PUSH(t->r->scratch, texts, c);
        }
    }
    for (table_rewind(t); texts.count > 0 && table_next(t);) {
        for (size_t i = 0; i < texts.count; i++) {
            column *c = texts.items[i];
            cell value = table_cell(t, c);
            if (interner_add(&c->values, value.chars, value.length) == MOST_VALUES &&
                gives[c->index]) {
                TABLE_RAISE(t, t->rows->place, c,
                            "column '%s' has more than %d different texts; leave it out with "
                            "--ignore %s, and --define those that matter",
                            c->name, MOST_VALUES, table_spell(t, c));
            }
        }
    }
}

static void add_name_of_column(const table *t, const column *c, const char *name) {
    if (!table_add_name(t, name)) {
        TABLE_RAISE(t, t->header.place, c,
                    "column '%s' gives a second proposition called '%s'; rename the column, or "
                    "leave it out with --ignore",
                    c->name, name);
    }
}

static int compare_values(const void *left, const void *right) {
    const char *a = ((const interned *)left)->bytes;
    const char *b = ((const interned *)right)->bytes;
    int order = strcasecmp(a, b);
    return order ? order : strcmp(a, b);
}

static void note_doubt(const table *t, const column *c, size_t line, const char *one,
                       const char *other) {
    reader_note(t->r, line, "column '%s' is read as text, so '%s' and '%s' each give a proposition",
                c->name, one, other);
}

/* Sorted, so that the order of the rows does not change that of the propositions. */
static uint32_t *name_values(const table *t, const column *c) {
    arena *memory = t->r->scratch;
    uint32_t count = interner_count(&c->values);
    interned *sorted = arena_copy(memory, c->values.keys.items, count, sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, compare_values);
    uint32_t *of_value = ARENA_ARRAY(memory, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        cell value = {sorted[i].bytes, sorted[i].length};
        of_value[interner_find(&c->values, value.chars, value.length)] =
            value.length ? sample_propositions(t->r->file.traces) : NOT_FOUND;
        if (value.length) {
            const char *written = table_one_line(t, value);
            add_name_of_column(t, c, text_format(memory, "%s_%s", c->name, written));
            meaning_of_value(t, sample_propositions(t->r->file.traces) - 1, c, written);
        }
        if (i > 0 && strcasecmp(sorted[i - 1].bytes, value.chars) == 0) {
            note_doubt(t, c, 0, table_show(t, (cell){sorted[i - 1].bytes, value.length}),
                       table_show(t, value));
        }
    }
    const sighting *odd = c->seen->word.shown ? &c->seen->word : &c->seen->number;
    if (odd->shown && !c->used) {
        note_doubt(t, c, odd->row.line, odd->shown, c->seen->text.shown);
    }
    return of_value;
}

static void name_definitions(const definitions *all) {
    const table *t = all->t;
    const sample *s = t->r->file.traces;
    gloss_index known = {&s->names, &s->glosses, .memory = t->r->scratch};
    for (definition *d = all->items; d < all->items + all->count; d++) {
        if (!d->name) {
            meaning_of_comparison(t, d, &known);
            continue;
        }
        d->proposition = sample_propositions(s);
        if (!table_add_name(t, d->name)) {
            SPAN_RAISE(d->place, "there is a proposition called '%s' already; choose another name",
                       d->name);
        }
        meaning_of_definition(t, d);
    }
}

table_letters letters_start(const table *t) {
    arena *memory = t->r->scratch;
    const sample *traces = t->r->file.traces;
    table_letters letters = {.t = t, .defined = define_read(t)};
    bool *gives = ARENA_ARRAY(memory, bool, t->width);
    for (size_t i = 0; i < t->width; i++) {
        gives[i] = gives_propositions(t, &t->columns[i]);
    }
    collect_values(t, gives);
    for (size_t i = 0; i < t->r->options->definitions.count; i++) {
        define_check_texts(t, &letters.defined.items[i]);
    }
    for (const column *c = t->columns; c < t->columns + t->width; c++) {
        if (!gives[c->index]) {
            continue;
        }
        letter_source from = {.of = c, .first = sample_propositions(traces)};
        if (c->kind == COLUMN_TEXT) {
            from.of_value = name_values(t, c);
            reader_leave_open(t->r, text_format(memory, "%s_", c->name));
        } else {
            add_name_of_column(t, c, c->name);
        }
        VEC_PUSH(memory, letters.sources, from);
    }
    name_definitions(&letters.defined);
    letters.words = sample_propositions(traces) / 64 + 1;
    letters.bits = ARENA_ARRAY(memory, uint64_t, letters.words);
    return letters;
}

static void set_bit(uint64_t *bits, size_t proposition, bool value) {
    bits[proposition / 64] |= (uint64_t)value << proposition % 64;
}

uint32_t letters_of_row(table_letters *letters) {
    const table *t = letters->t;
    uint64_t *bits = letters->bits;
    memset(bits, 0, letters->words * sizeof *bits);
    for (size_t i = 0; i < letters->sources.count; i++) {
        const letter_source *from = &letters->sources.items[i];
        cell c = table_cell(t, from->of);
        if (!from->of_value) {
            set_bit(bits, from->first,
                    c.length == 1 ? *c.chars == '1' : cell_truth(c) == TRUTH_TRUE);
        } else if (c.length > 0) {
            set_bit(bits, from->of_value[interner_find(&from->of->values, c.chars, c.length)],
                    true);
        }
    }
    definitions *defined = &letters->defined;
    define_evaluate(defined);
    for (const definition *d = defined->items; d < defined->items + defined->count; d++) {
        if (d->proposition != NOT_FOUND) {
            set_bit(bits, d->proposition, d->holds != d->is_negated);
        }
    }
    return sample_letter(t->r->file.traces, bits, letters->words);
}
