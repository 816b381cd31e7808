/* Propositions that are defined over the columns of a table, as in `hot = temp > 90`. */
#ifndef LTLEARN_READ_TABLE_DEFINE_H
#define LTLEARN_READ_TABLE_DEFINE_H

#include "read/table/table.h"

/* One side of a comparison. */
typedef struct operand {
    span place;
    column *of;               /* NULL for a constant */
    const char *text;         /* of the constant, or the column's name as it was typed */
    char quote;               /* the quote that it stands in, or 0 */
    bool is_number, is_truth; /* a truth value is also the number 0 or 1 */
    long double number;
} operand;

/* A relation is the set of outcomes for which it holds. */
enum {
    LESS = 1,
    EQUAL = 2,
    GREATER = 4
};

typedef enum test_kind {
    TEST_NUMBERS,
    TEST_TEXTS,
    TEST_NOT,
    TEST_AND,
    TEST_OR
} test_kind;

typedef struct row_test {
    test_kind kind;
    unsigned relation;
    operand sides[2];  /* of a comparison */
    size_t earlier[2]; /* the tests that a connective joins */
    bool holds;        /* in the row last evaluated */
} row_test;

typedef struct definition {
    const char *name;
    span place;
    size_t test;
} definition;

typedef struct definitions {
    const table *t;
    VEC(row_test) tests;
    VEC(definition) named;
} definitions;

/* Reads the --define options for a surveyed table, and marks the columns that they use. */
definitions define_parse(const table *t);

/* Adds the test that compares the two, and returns its index. Raises if they do not go together. */
size_t define_comparison(definitions *all, operand left, unsigned relation, operand right);

/* Adds the test that a Boolean column is true. */
size_t define_truth(definitions *all, operand name);

/* Once the values of the text columns are known: objects to a text that is probably a slip. */
void define_check_texts(const definitions *all);

/* Sets `holds` in all tests for the table's current row. */
void define_evaluate(definitions *all);

#endif
