/* Finding a table's header, below any title, and its separator. */
#ifndef LTLEARN_READ_TABLE_HEADER_H
#define LTLEARN_READ_TABLE_HEADER_H

#include "read/table/rows.h"
#include "read/task_file.h"

/* The columns that say where a row belongs. */
typedef enum column_role {
    ROLE_TRACE,
    ROLE_LABEL,
    ROLE_LOOP,
    ROLE_ORDER,
    ROLES
} column_role;

/* The option that names the column. */
span role_option(const read_options *options, column_role role);

/* Whether the header cell gives its column this role where that option is not set. */
bool role_is_default(column_role role, const char *name);

/* The cells of the current row that are numbers, truth values, dates or times. */
size_t row_count_values(const csv_rows *rows);

typedef struct csv_header {
    row_place place;
    char separator;
    bool convincing;    /* the text looks like a table */
    size_t parted_line; /* a line above the header that has several cells, or 0 */
} csv_header;

/* Falls back on the first row. Raises nothing about the content. */
csv_header csv_header_find(csv_rows *rows, const read_options *options);

#endif
