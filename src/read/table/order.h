/* Sorting the rows of a trace by the table's order column. */
#ifndef LTLEARN_READ_TABLE_ORDER_H
#define LTLEARN_READ_TABLE_ORDER_H

#include "read/table/traces.h"

typedef struct row_order {
    const table_traces *all;
    long double *keys;       /* beside all->letters; NULL where the file's order stands */
    long double *rival_keys; /* in the other convention if the table allows both, or else `keys` */
    VEC(uint32_t) rows;      /* serves one trace after another */
    bool has_ties;
} row_order;

/* Raises unless the surveyed column holds only numbers, or only timestamps of one form. */
row_order order_start(const table_traces *all);

/* Takes the key of the table's current row, which has this index in all->letters. */
void order_place_row(const row_order *order, size_t at);

/* The rows of the trace, counted from 0, in the order of its steps; NULL for the file's order.
 * Raises where the order is in doubt. */
const uint32_t *order_rows(row_order *order, uint32_t index);

#endif
