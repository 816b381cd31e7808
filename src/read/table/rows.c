/* libcsv's callbacks must not raise, so it gets a line at a time, in pieces for whose cells there
 * is room already. A short line with no quote needs no parser, and is only cut at its separators.
 */
#include "read/table/rows.h"

#include <string.h>

#include "base/budget.h"
#include "read/scan.h"

enum {
    PIECE_BYTES = 1 << 14,
    MOST_CELL_BYTES = 1 << 20,
    MOST_CELLS = 1 << 17,
    STRICTLY = CSV_STRICT | CSV_STRICT_FINI
};

static void release_parser(void *parser) {
    csv_free(parser);
}

csv_rows *csv_rows_new(arena *memory, const source *in) {
    csv_rows *rows = ARENA_NEW(memory, csv_rows);
    rows->memory = memory;
    rows->in = in;
    arena_defer(memory, release_parser, &rows->parser);
    return rows;
}

void csv_rows_seek(csv_rows *rows, row_place place, char separator) {
    /* The parser may be new, or a fault may have left it inside a row. */
    if (rows->flaw || !rows->ended) {
        csv_free(&rows->parser);
        csv_init(&rows->parser, STRICTLY);
        csv_set_blk_size(&rows->parser, PIECE_BYTES);
        rows->flaw = NULL;
    }
    csv_set_delim(&rows->parser, (unsigned char)separator);
    rows->separator = separator;
    rows->next = place;
}

static bool is_no_break_space(const char *chars) {
    return chars[0] == '\xC2' && chars[1] == '\xA0';
}

/* The blanks at the end of a guarded name belong to it. */
static cell trimmed(cell c) {
    while (c.length > 0 && (is_blank(*c.chars) || (c.length > 1 && is_no_break_space(c.chars)))) {
        size_t width = is_blank(*c.chars) ? 1 : 2;
        c = (cell){c.chars + width, c.length - width};
    }
    while (c.length > 1 && *c.chars != '\'' &&
           (is_blank(c.chars[c.length - 1]) || is_no_break_space(c.chars + c.length - 2))) {
        c.length -= is_blank(c.chars[c.length - 1]) ? 1 : 2;
    }
    return c;
}

static void keep_cell(void *chars, size_t length, void *data) {
    csv_rows *rows = data;
    cell c = {chars, length};
    size_t start = rows->bytes.count;
    char *copy = rows->bytes.items + start;
    if (length == 1 && !is_blank(*c.chars)) {
        *copy = *c.chars;
    } else if (length > 0) {
        c = trimmed(c);
        memcpy(copy, c.chars, c.length);
    }
    copy[c.length] = 0;
    rows->cells.items[rows->cells.count++] = (cell_extent){start, c.length};
    rows->bytes.count = start + c.length + 1;
    rows->filled += c.length > 0;
}

static void end_row(int terminator, void *data) {
    (void)terminator;
    ((csv_rows *)data)->ended = true;
}

static void make_room(csv_rows *rows, size_t piece) {
    VEC_RESERVE(rows->memory, rows->cells, rows->cells.count + piece + 1);
    VEC_RESERVE(rows->memory, rows->bytes, rows->next.offset - rows->place.offset + piece + 1);
}

static bool fail(csv_rows *rows, size_t offset, const char *flaw) {
    rows->flaw = flaw;
    rows->flaw_offset = offset;
    return false;
}

const char TOO_MANY_CELLS[] = "this row has more than 131072 cells";
static const char *const LONG_CELL = "this cell is longer than 1 MB; is a quote never closed?";

static bool fail_in_cell(csv_rows *rows, const char *flaw) {
    return fail(rows, csv_rows_locate(rows, rows->place.offset, rows->cells.count), flaw);
}

static size_t parse(csv_rows *rows, size_t offset, size_t length) {
    size_t done =
        csv_parse(&rows->parser, rows->in->chars + offset, length, keep_cell, end_row, rows);
    if (done < length && csv_error(&rows->parser) != CSV_EPARSE) {
        fault_raise(LTLEARN_NO_MEMORY, "out of memory");
    }
    return done;
}

static bool parse_piece(csv_rows *rows, size_t at, size_t end) {
    for (at += parse(rows, at, end - at); at < end; at += parse(rows, at, end - at)) {
        if (rows->parser.quoted) {
            return fail_in_cell(rows, "text follows the quote that closes this cell; write a quote "
                                      "inside a cell as \"\"");
        }
        /* In a cell that does not start with one, a quote is a plain character: 5" disk. */
        csv_set_opts(&rows->parser, 0);
        at += parse(rows, at, 1);
        csv_set_opts(&rows->parser, STRICTLY);
    }
    return true;
}

/* As libcsv would give a cell without quotes, and then trimmed. Ends the cell in place. */
static cell_extent trim_plain_cell(char *bytes, size_t start, size_t end) {
    while (end > start && is_blank(bytes[end - 1])) {
        end--;
    }
    cell c = trimmed((cell){bytes + start, end - start});
    start = (size_t)(c.chars - bytes);
    bytes[start + c.length] = 0;
    return (cell_extent){start, c.length};
}

/* False, with no cell kept, if the line has a quote. Its last byte is the newline. */
static bool split_plain_line(csv_rows *rows, const char *line, size_t length) {
    char *bytes = rows->bytes.items;
    cell_extent *cells = rows->cells.items;
    char separator = rows->separator;
    size_t count = 0;
    size_t start = 0;
    bool has_blanks = false;
    for (size_t at = 0; at + 1 < length; at++) {
        char c = line[at];
        bytes[at] = c;
        if (c == separator) {
            bytes[at] = 0;
            cells[count++] = (cell_extent){start, at - start};
            start = at + 1;
        } else if ((signed char)c <= '"') { /* as are blanks, and all bytes beyond ASCII */
            if (c == '"') {
                return false;
            }
            has_blanks = true;
        }
    }
    bytes[length - 1] = 0;
    cells[count++] = (cell_extent){start, length - 1 - start};
    size_t filled = 0;
    for (size_t i = 0; i < count; i++) {
        if (has_blanks) {
            cells[i] = trim_plain_cell(bytes, cells[i].start, cells[i].start + cells[i].length);
        }
        filled += cells[i].length > 0;
    }
    rows->cells.count = count;
    rows->filled = filled;
    rows->ended = true;
    return true;
}

static bool read_piece(csv_rows *rows) {
    size_t start = rows->next.offset;
    size_t length = rows->in->length - start;
    length = length < PIECE_BYTES ? length : PIECE_BYTES;
    const char *newline = memchr(rows->in->chars + start, '\n', length);
    length = newline ? (size_t)(newline - rows->in->chars) + 1 - start : length;
    make_room(rows, length);
    budget_poll_between(start, start + length);
    size_t open = rows->cells.count; /* only this cell can be longer than the piece */
    bool is_plain = newline && start == rows->place.offset &&
                    split_plain_line(rows, rows->in->chars + start, length);
    if (!is_plain && !parse_piece(rows, start, start + length)) {
        return false;
    }
    rows->next = (row_place){start + length, rows->next.line + (newline != NULL)};
    if (rows->next.offset == rows->in->length &&
        csv_fini(&rows->parser, keep_cell, end_row, rows) != 0) {
        return fail_in_cell(rows, "this quote is never closed");
    }
    if (rows->parser.entry_pos > MOST_CELL_BYTES + 1) { /* it may hold the closing quote */
        return fail_in_cell(rows, LONG_CELL);
    }
    if (rows->cells.count > open && rows->cells.items[open].length > MOST_CELL_BYTES) {
        return fail(rows, csv_rows_locate(rows, rows->place.offset, open), LONG_CELL);
    }
    if (rows->cells.count > MOST_CELLS) {
        return fail(rows, rows->place.offset, TOO_MANY_CELLS);
    }
    /* libcsv reports no row for a blank line. */
    rows->ended |= newline && rows->cells.count == 0 && !rows->parser.quoted;
    return true;
}

bool csv_rows_try(csv_rows *rows) {
    for (rows->filled = 0; rows->filled == 0 && rows->next.offset < rows->in->length;) {
        rows->place = rows->next;
        rows->cells.count = rows->bytes.count = 0;
        for (rows->ended = false; !rows->ended && rows->next.offset < rows->in->length;) {
            if (!read_piece(rows)) {
                return false;
            }
        }
    }
    return rows->filled > 0;
}

bool csv_rows_next(csv_rows *rows) {
    bool found = csv_rows_try(rows);
    if (rows->flaw) {
        source_raise(rows->in, rows->flaw_offset, "%s", rows->flaw);
    }
    return found;
}

/* libcsv tells no positions. */
size_t csv_rows_locate(const csv_rows *rows, size_t row, size_t index) {
    const char *chars = rows->in->chars;
    bool begun = false;
    bool has_quotes = false;
    bool inside = false;
    size_t at = row;
    for (; at < rows->in->length && (inside || chars[at] != '\n'); at++) {
        bool separates = !inside && chars[at] == rows->separator;
        if (index == 0 && (separates || !is_blank(chars[at]))) {
            break;
        }
        if (separates) {
            index--;
            begun = has_quotes = false;
        } else if (!is_blank(chars[at])) {
            has_quotes |= !begun && chars[at] == '"';
            inside ^= has_quotes && chars[at] == '"';
            begun = true;
        }
    }
    return at;
}
