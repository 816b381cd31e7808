/* What a cell of a table may spell: a truth value, a class, a number, or a date and time. */
#ifndef LTLEARN_READ_TABLE_VALUES_H
#define LTLEARN_READ_TABLE_VALUES_H

#include "read/scan.h"
#include "read/table/rows.h"

/* A word such as TRUE or no. */
truth_value cell_truth_word(cell c);

/* Such a word, or the number 0 or 1. */
truth_value cell_truth(cell c);

/* That, or a word such as pos or fail. */
truth_value cell_label(cell c);

/* Numbers and dates are each written in two conventions, and only a whole column tells which. */
enum {
    DECIMAL_POINT = 0,
    DECIMAL_COMMA = 1,
    DAY_FIRST = 0,
    MONTH_FIRST = 1,
    CONVENTIONS = 2
};

/* The precision keeps nanoseconds since 1970 apart. */
typedef struct cell_value {
    bool valid[CONVENTIONS];
    long double value[CONVENTIONS];
} cell_value;

/* False if the cell is a number in neither convention. */
bool cell_number(cell c, cell_value *number);

/* Timestamps of different forms cannot be compared. */
typedef enum timestamp_form {
    NO_TIMESTAMP,
    TIMESTAMP_TIME,
    TIMESTAMP_ZONED_TIME,
    TIMESTAMP_DATE,
    TIMESTAMP_ZONED_DATE
} timestamp_form;

/* Moves past a month's English name, or at least three letters of it, and any punctuation. */
bool take_month_name(const char **at, int *month);

/* A date, a time or both, in seconds. */
timestamp_form cell_timestamp(cell c, cell_value *seconds);

#endif
