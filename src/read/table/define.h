/* Propositions that are defined over the columns of a table: by --define, as in `hot = temp > 90`,
 * or by a comparison in a formula. */
#ifndef LTLEARN_READ_TABLE_DEFINE_H
#define LTLEARN_READ_TABLE_DEFINE_H

#include "read/table/table.h"

/* What a leaf of a condition is in this table. */
typedef struct operand {
    span place;
    column *of;               /* NULL for a constant */
    const char *text;         /* of the constant, or the column's name as it was typed */
    char quote;               /* the quote that it stands in, or 0 */
    bool is_number, is_truth; /* a truth value is also the number 0 or 1 */
    bool as_text;             /* it is compared so */
    bool needs_backquotes;    /* a column that could be taken for a text */
    long double number;
    const struct definition *earlier; /* that it names, or NULL */
} operand;

typedef struct definition {
    const char *name; /* NULL for a formula's comparison */
    span place;
    expression condition;
    operand *operands;      /* by node, for the leaves */
    variable_value *values; /* by node, in the row last evaluated */
    const char *meaning;    /* for the glossary; NULL if it is too long, or has an odd number */
    uint32_t proposition;   /* NOT_FOUND for a comparison that needs none of its own */
    bool is_negated;        /* its proposition is the condition's opposite */
    bool holds;             /* the condition, in the row last evaluated */
} definition;

typedef struct definitions {
    const table *t;
    definition *items;
    size_t count;
} definitions;

/* Reads the --define options and the comparisons for a surveyed table, and marks the columns that
 * they use. Raises if two operands do not go together. */
definitions define_read(const table *t);

/* Once the values of the text columns are known: objects to a text that is probably a slip. */
void define_check_texts(const table *t, const definition *d);

/* Sets `holds` in all for the table's current row. */
void define_evaluate(const definitions *all);

#endif
