/* The propositions of a table, and which of them hold in a row. */
#ifndef LTLEARN_READ_TABLE_LETTERS_H
#define LTLEARN_READ_TABLE_LETTERS_H

#include "read/table/define.h"

/* A column that gives propositions. */
typedef struct letter_source {
    const column *of;
    uint32_t first;     /* its first proposition */
    uint32_t *of_value; /* of a text column: each value's proposition, or NOT_FOUND */
} letter_source;

typedef struct table_letters {
    const table *t;
    definitions defined;
    VEC(letter_source) sources;
    uint64_t *bits;
    size_t words;
} table_letters;

/* Names the propositions of a surveyed table: those of the columns, the definitions, then the
 * comparisons. Raises for a column whose meaning is in doubt. */
table_letters letters_start(const table *t);

/* The letter of the table's current row. */
uint32_t letters_of_row(table_letters *letters);

#endif
