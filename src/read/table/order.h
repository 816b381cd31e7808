/* Sorting the rows of a trace by the table's order column. */
#ifndef LTLEARN_READ_TABLE_ORDER_H
#define LTLEARN_READ_TABLE_ORDER_H

#include "read/table/traces.h"

/* Raises unless the surveyed column holds only numbers, or only moments of one form. */
void order_require_keys(const table *t);

/* Room to sort in, which serves one trace after another. Empty when zeroed. */
typedef struct row_order {
    VEC(uint32_t) rows;
} row_order;

/* The rows of the trace, counted from 0, in the order of its steps. Raises where that is in doubt.
 */
const uint32_t *order_rows(const table_traces *all, uint32_t index, row_order *room);

#endif
