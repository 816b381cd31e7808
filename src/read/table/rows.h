/* The rows of a table, one at a time, as libcsv splits them. */
#ifndef LTLEARN_READ_TABLE_ROWS_H
#define LTLEARN_READ_TABLE_ROWS_H

#include <csv.h>

#include "base/arena.h"
#include "base/source.h"

/* Without its quotes and the blanks round it. A zero byte follows. */
typedef struct cell {
    const char *chars;
    size_t length;
} cell;

/* Where a row starts. */
typedef struct row_place {
    size_t offset, line;
} row_place;

typedef struct {
    size_t start, length;
} cell_extent;

typedef struct csv_rows {
    arena *memory;
    const source *in;
    struct csv_parser parser;
    char separator;
    row_place place, next; /* of this row, and of what follows it */
    size_t filled;         /* the cells of this row that are not empty */
    bool ended;
    VEC(cell_extent) cells;
    VEC(char) bytes;
    const char *flaw; /* why csv_rows_try failed; NULL at the end of the text */
    size_t flaw_offset;
} csv_rows;

csv_rows *csv_rows_new(arena *memory, const source *in);

/* Starts, or goes on, from the start of a line. */
void csv_rows_seek(csv_rows *rows, row_place place, char separator);

/* Moves to the next row that has a cell which is not empty; false at the end. Polls the budget.
 * A malformed row makes the first raise, and the second return false. */
bool csv_rows_next(csv_rows *rows);
bool csv_rows_try(csv_rows *rows);

/* Empty past the end of the row. Valid until the next row is read. */
static inline cell csv_rows_cell(const csv_rows *rows, size_t index) {
    if (index >= rows->cells.count) {
        return (cell){"", 0};
    }
    return (cell){rows->bytes.items + rows->cells.items[index].start,
                  rows->cells.items[index].length};
}

/* For messages: the offset of a cell in the row at offset `row`, or of that row's end. */
size_t csv_rows_locate(const csv_rows *rows, size_t row, size_t index);

/* One of the flaws. */
extern const char TOO_MANY_CELLS[];

#endif
