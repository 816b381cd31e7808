/* Finding a table's header, below any title, and its separator. */
#ifndef LTLEARN_READ_TABLE_HEADER_H
#define LTLEARN_READ_TABLE_HEADER_H

#include "read/table/rows.h"
#include "read/task_file.h"

/* Whether the header cell gives its column this role where no option names one. */
bool role_is_default(column_role role, const char *name);

/* Whether the options, or else the default, give the role to a column of this name. */
bool role_is_of(const read_options *options, column_role role, cell name);

/* The cells of the current row that are numbers, truth values, dates or times. */
size_t row_count_values(const csv_rows *rows);

typedef struct csv_header {
    row_place place;
    char separator;
    bool convincing;        /* the text looks like a table */
    size_t parted_line;     /* a line above the header that has several cells, or 0 */
    const char *obstacle;   /* a limit that may have hidden the true header, or NULL ... */
    size_t obstacle_offset; /* ... and where it was passed */
} csv_header;

/* Falls back on the first row. Raises nothing about the content. */
csv_header csv_header_find(csv_rows *rows, const read_options *options);

#endif
