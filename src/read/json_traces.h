/* The traces of the two JSON layouts. */
#ifndef LTLEARN_READ_JSON_TRACES_H
#define LTLEARN_READ_JSON_TRACES_H

#include "read/json_cursor.h"
#include "read/reader.h"

typedef struct json_column {
    size_t trace; /* the last that had this proposition, counted from 1 */
    size_t start; /* of its values there */
} json_column;

typedef struct json_reader {
    reader *r;
    json_cursor cursor;
    text string;            /* the last one read */
    bool names_fixed;       /* no further proposition may appear */
    size_t counted, column; /* the offset and column of the last trace; 0 before the first */
    bool noted_blank_step, noted_no_prefix;
    VEC(uint64_t) values;     /* of a trace, one proposition after another */
    VEC(json_column) columns; /* by proposition */
} json_reader;

/* The proposition that the last string names, which is added if that is allowed. Otherwise it
 * raises at the offset. */
uint32_t json_proposition(json_reader *j, size_t at);

/* Each reads the steps of one trace, and returns its loop or NO_LOOP. */
uint32_t read_bolt_trace(json_reader *j);
uint32_t read_flie_trace(json_reader *j);

#endif
