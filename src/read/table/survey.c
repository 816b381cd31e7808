#include "read/table/survey.h"

#include <string.h>

void survey_start(table *t) {
    t->narrowest = t->width;
    for (column *c = t->columns; c < t->columns + t->width; c++) {
        if (!c->ignored || c == t->roles[ROLE_ORDER] || t->r->options->definitions.count > 0 ||
            t->mentions.comparisons.count > 0) {
            c->seen = ARENA_NEW(t->r->scratch, column_survey);
        }
    }
}

static void sight(const table *t, sighting *first, cell c) {
    if (!first->shown) {
        *first = (sighting){table_show(t, c), t->rows->place};
    }
}

static void weigh(const table *t, evidence *e, cell c, const cell_value *v) {
    if (!v->valid[0] || !v->valid[1]) {
        sight(t, &e->against[v->valid[0]], c);
    } else if (v->value[0] != v->value[1]) {
        sight(t, &e->ambiguous, c);
    }
}

static void follow(column_survey *seen, const cell_value *v) {
    seen->rose = true;
    for (int way = 0; way < CONVENTIONS; way++) {
        seen->rose &=
            !v->valid[way] || !seen->last.valid[way] || v->value[way] > seen->last.value[way];
        seen->last.valid[way] = v->valid[way];
        seen->last.value[way] = v->value[way];
    }
}

static void survey_text(const table *t, column_survey *seen, cell c) {
    seen->texts++;
    sight(t, &seen->text, c);
    cell_value seconds;
    timestamp_form form = cell_timestamp(c, &seconds);
    if (form == NO_TIMESTAMP) {
        sight(t, &seen->no_timestamp, c);
        return;
    }
    seen->form = seen->timestamps++ ? seen->form : form;
    sight(t, form == seen->form ? &seen->timestamp : &seen->other_form, c);
    weigh(t, &seen->dates, c, &seconds);
    follow(seen, &seconds);
}

static void survey_cell(const table *t, column_survey *seen, cell c) {
    cell_value number;
    if (c.length == 0) {
        sight(t, &seen->empty, c);
    } else if (cell_number(c, &number)) {
        sight(t, &seen->number, c);
        weigh(t, &seen->decimals, c, &number);
        follow(seen, &number);
        if (c.chars[c.length - 1] == '%') {
            sight(t, &seen->percentage, c);
        }
        for (int way = 0; way < CONVENTIONS; way++) {
            if (number.valid[way] && number.value[way] != 0 && number.value[way] != 1) {
                sight(t, &seen->beyond_bit[way], c);
            }
        }
    } else if (cell_truth_word(c) != TRUTH_NEITHER) {
        sight(t, &seen->word, c);
    } else {
        survey_text(t, seen, c);
    }
}

static void refuse_extra_cells(const table *t) {
    const csv_rows *rows = t->rows;
    for (size_t i = t->width; i < rows->cells.count; i++) {
        if (csv_rows_cell(rows, i).length > 0) {
            source_raise(rows->in, csv_rows_locate(rows, rows->place.offset, i),
                         "the header names %zu columns, and this is cell %zu; name its column, or "
                         "put a cell that holds the separator in double quotes",
                         t->width, i + 1);
        }
    }
}

void survey_row(table *t) {
    refuse_extra_cells(t);
    /* Some programs leave out the empty cells at the end of a row. Each column needs to see that
     * only once, which keeps short rows under a wide header linear. */
    size_t given = t->rows->cells.count < t->width ? t->rows->cells.count : t->width;
    size_t end = given > t->narrowest ? given : t->narrowest;
    t->narrowest = given < t->narrowest ? given : t->narrowest;
    for (size_t i = 0; i < end; i++) {
        cell c = csv_rows_cell(t->rows, i);
        bool is_bit = c.length == 1 && (*c.chars | 1) == '1';
        column_survey *seen = t->columns[i].seen;
        /* A 0 or 1 tells nothing new about a column that has a number, but for the order. */
        if (seen && (!is_bit || !seen->number.shown || &t->columns[i] == t->roles[ROLE_ORDER])) {
            survey_cell(t, seen, c);
        }
    }
    t->height++;
}

static column_kind kind_of(const table *t, const column *c) {
    const column_survey *seen = c->seen;
    if (2 * seen->timestamps > t->height || (seen->timestamps && seen->timestamps == seen->texts &&
                                             !seen->number.shown && !seen->word.shown)) {
        return COLUMN_TIMESTAMP;
    }
    if (seen->texts > 0) {
        bool has_values = seen->number.shown || seen->word.shown;
        return has_values && 2 * seen->texts <= t->height ? COLUMN_MIXED : COLUMN_TEXT;
    }
    bool only_bits = c->convention == CONVENTIONS
                         ? !seen->beyond_bit[0].shown && !seen->beyond_bit[1].shown
                         : !seen->beyond_bit[c->convention].shown;
    if (only_bits && !seen->percentage.shown) {
        return COLUMN_BOOLEAN;
    }
    return seen->word.shown ? COLUMN_MIXED : COLUMN_NUMBER;
}

/* The convention that the evidence leaves, or `otherwise` if it takes both or neither. */
static int convention_left(bool against_first, bool against_second, int otherwise) {
    return against_first == against_second ? otherwise : against_first;
}

static int convention_of(const evidence *e, int otherwise) {
    if (e->against[0].shown && e->against[1].shown) {
        return CONVENTIONS;
    }
    return convention_left(e->against[0].shown, e->against[1].shown,
                           e->ambiguous.shown ? otherwise : 0);
}

/* What 1.234 or 1,234 means in a column that does not tell: what the other columns say, or else a
 * decimal point, unless the separator is that of the countries with a decimal comma. */
static int usual_decimal_mark(const table *t, const column *c, const bool *against) {
    const char *ambiguous = c->seen->decimals.ambiguous.shown;
    bool plain = ambiguous && strchr(ambiguous, '.') && t->header.separator != ';' &&
                 !against[DECIMAL_POINT];
    return convention_left(against[0], against[1], plain ? DECIMAL_POINT : CONVENTIONS);
}

void survey_finish(table *t) {
    bool against[CONVENTIONS] = {false, false};
    for (const column *c = t->columns; c < t->columns + t->width; c++) {
        for (int way = 0; way < CONVENTIONS && c->seen && !c->seen->texts; way++) {
            against[way] |= c->seen->decimals.against[way].shown != NULL;
        }
    }
    for (column *c = t->columns; c < t->columns + t->width; c++) {
        if (c->seen) {
            c->convention = convention_of(&c->seen->decimals, usual_decimal_mark(t, c, against));
            c->kind = kind_of(t, c);
        }
        if (c->seen && c->kind == COLUMN_TIMESTAMP) {
            c->convention = convention_of(&c->seen->dates, CONVENTIONS);
        }
    }
}

void survey_require_filled(const table *t, const column *c) {
    if (c->seen->empty.shown && !c->may_be_empty) {
        TABLE_RAISE(t, c->seen->empty.row, c,
                    "the cell of column '%s' is empty or missing; fill it in%s", c->name,
                    c->used ? "" : ", or leave the column out with --ignore");
    }
}

void survey_require_one_convention(const table *t, const column *c) {
    static const char *const shows[][CONVENTIONS] = {{"a decimal comma", "a decimal point"},
                                                     {"the month first", "the day first"}};
    bool dates = c->kind == COLUMN_TIMESTAMP;
    const sighting *against = dates ? c->seen->dates.against : c->seen->decimals.against;
    if (against[0].shown && against[1].shown) {
        bool later = against[1].row.offset > against[0].row.offset;
        TABLE_RAISE(t, against[later].row, c,
                    "'%s' in column '%s' has %s, but '%s' in line %zu has %s; write them alike",
                    against[later].shown, c->name, shows[dates][later], against[!later].shown,
                    against[!later].row.line, shows[dates][!later]);
    }
}

void survey_raise_ambiguous(const table *t, const column *c) {
    if (c->seen->timestamps > 0) {
        const sighting *date = &c->seen->dates.ambiguous;
        TABLE_RAISE(t, date->row, c,
                    "'%s' in column '%s' may have the day or the month first, and the order of "
                    "the rows depends on it; write dates as year-month-day",
                    date->shown, c->name);
    }
    const sighting *number = &c->seen->decimals.ambiguous;
    TABLE_RAISE(t, number->row, c,
                "'%s' in column '%s' may have a decimal mark or a thousands separator; write it "
                "with no separator, or with a fourth decimal",
                number->shown, c->name);
}

void survey_require_numbers(const table *t, const column *c, const char *asker) {
    const sighting *other = c->seen->text.shown ? &c->seen->text : &c->seen->word;
    if (c->kind != COLUMN_BOOLEAN && other->shown) {
        TABLE_RAISE(t, other->row, c,
                    "'%s' is no number, and %s reads column '%s' as one; correct it", other->shown,
                    asker, c->name);
    }
    survey_require_one_convention(t, c);
    if (c->convention == CONVENTIONS) {
        survey_raise_ambiguous(t, c);
    }
}

void survey_raise_mixed(const table *t, const column *c) {
    const column_survey *seen = c->seen;
    const sighting *number = &seen->beyond_bit[c->convention % CONVENTIONS];
    const sighting *odd = seen->text.shown ? &seen->text : number->shown ? number : &seen->number;
    TABLE_RAISE(t, odd->row, c,
                "'%s' is no %s, unlike other cells of column '%s'; correct it, leave the column "
                "out with --ignore, or have it read as text with --define 'NAME = %s == \"%s\"'",
                odd->shown, seen->word.shown || !number->shown ? "truth value" : "number", c->name,
                table_spell(t, c), odd->shown);
}
