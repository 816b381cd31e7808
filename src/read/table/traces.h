/* Grouping the rows of a table into traces. */
#ifndef LTLEARN_READ_TABLE_TRACES_H
#define LTLEARN_READ_TABLE_TRACES_H

#include "read/table/table.h"

typedef struct table_trace {
    size_t line, label_line, loop_line; /* where each is first given; 0 for nowhere */
    size_t start;                       /* of its steps in `letters` */
    uint32_t length, placed;
    uint32_t loop; /* counts its rows as the file has them */
    bool positive;
} table_trace;

typedef struct table_traces {
    table *t;
    interner names;
    VEC(table_trace) traces;
    VEC(uint32_t) trace_of_row;
    bool needs_sorting; /* some row neither starts a trace nor continues the row above in order */
    uint32_t *letters;
} table_traces;

/* The first pass: start, then count each row once it is surveyed. */
table_traces traces_start(table *t);
void traces_count_row(table_traces *all);

/* The second pass, after the survey: make room, then place each row, counted from 0. That gives
 * the row's index in `letters`. */
void traces_make_room(table_traces *all);
size_t traces_place_row(table_traces *all, size_t row, uint32_t letter);

/* Adds a trace to the sample. `rows` gives the order of its steps, or is NULL for the file's. */
void traces_add(const table_traces *all, uint32_t index, const uint32_t *rows);

/* For messages: "trace 'a'", and where a trace's row is, counted from 0. The second moves the
 * table to that row. */
const char *traces_describe(const table_traces *all, uint32_t index);
row_place traces_find_row(const table_traces *all, uint32_t index, uint32_t row);

#endif
