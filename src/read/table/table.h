/* A table that is being read. What a cell means depends on its whole column, so the rows are read
 * once to survey the columns and to count each trace's steps, and again to make the steps. No cell
 * is kept in between. */
#ifndef LTLEARN_READ_TABLE_TABLE_H
#define LTLEARN_READ_TABLE_TABLE_H

#include "read/reader.h"
#include "read/table/header.h"
#include "read/table/values.h"

typedef enum column_kind {
    COLUMN_BOOLEAN,
    COLUMN_NUMBER,
    COLUMN_TIMESTAMP,
    COLUMN_TEXT,
    COLUMN_MIXED /* mostly numbers or truth values, but not only */
} column_kind;

/* The first cell of some sort in a column. `shown` is NULL while there is none. */
typedef struct sighting {
    const char *shown;
    row_place row;
} sighting;

/* The cells of a column that rule out each convention, and one whose value depends on it. */
typedef struct evidence {
    sighting against[CONVENTIONS], ambiguous;
} evidence;

typedef struct column_survey {
    size_t texts,
        timestamps; /* the cells that are no number or truth value; the timestamps among them */
    sighting empty, word, number, percentage, text, no_timestamp, other_form;
    sighting beyond_bit[CONVENTIONS]; /* a number other than 0 and 1 */
    evidence decimals, dates;
    sighting timestamp;
    timestamp_form form; /* of that first timestamp */
    cell_value last;     /* the latest number or timestamp */
    bool rose;           /* it is above the one before, in each convention that both have */
} column_survey;

typedef struct column {
    const char *name; /* empty if it has none */
    size_t index;
    bool guarded;
    bool ignored;      /* gives no propositions: it has a role, or an option leaves it out */
    bool compared;     /* a definition reads it as a number */
    bool used;         /* by a definition */
    bool may_be_empty; /* a definition compares it with the empty text */
    column_kind kind;
    int convention; /* CONVENTIONS where the table does not settle it */
    column_survey *seen;
    interner values; /* of a text column */
} column;

typedef struct table {
    reader *r;
    csv_rows *rows;
    csv_header header;
    size_t header_bytes;
    row_place body;
    column *columns;
    size_t width;
    column *roles[ROLES]; /* NULL for one that the table lacks */
    mention_list mentions;
    size_t height, narrowest; /* of the surveyed rows: their number, and the fewest cells */
} table;

/* Reads the header, and gives the columns their roles. */
table table_open(reader *r);

/* The column of that name, in another letter case if need be, or NULL. Raises, at `place`, if
 * several have it. */
column *table_find(const table *t, const char *name, span place);
noreturn void table_raise_unknown(const table *t, const char *name, span place);

/* Adds a proposition. False if the name is taken. */
bool table_add_name(const table *t, const char *name);

/* Going through the rows of the body. */
void table_rewind(const table *t);
bool table_next(const table *t);

static inline cell table_cell(const table *t, const column *c) {
    return csv_rows_cell(t->rows, c->index);
}

/* The cell on one line, in the scratch arena. The first is cut short for a message. */
const char *table_show(const table *t, cell c);
const char *table_one_line(const table *t, cell c);

/* The column's name as --define and --ignore take it. */
const char *table_spell(const table *t, const column *c);

/* Raises bad input at the column's cell in that row. */
#define TABLE_RAISE(t, row, c, ...)                                                                \
    source_raise((t)->r->in, csv_rows_locate((t)->rows, (row).offset, (c)->index), __VA_ARGS__)

#endif
