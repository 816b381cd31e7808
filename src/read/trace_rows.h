/* The traces of a .trace file: `1,0;0,1::1` on each line, or `abba::1` in a .words file. */
#ifndef LTLEARN_READ_TRACE_ROWS_H
#define LTLEARN_READ_TRACE_ROWS_H

#include "read/reader.h"

typedef enum row_style {
    ROWS_AS_FIRST, /* 0/1 values, of which the first step sets the width */
    ROWS_WIDEST,   /* 0/1 values, of which every column that a step has is kept */
    ROWS_OF_WORDS  /* characters */
} row_style;

/* What the rows in the two classes of a .trace or .words file were like. */
typedef struct trace_rows {
    uint32_t columns;
    size_t unmarked; /* traces without a loop mark */
} trace_rows;

/* A file without a line of dashes has no labels of its own. */
trace_rows read_trace_rows(reader *r, span positives, span negatives, row_style style);

#endif
