/* Each of the first lines is tried as the header with each separator. */
#include "read/table/header.h"

#include <string.h>
#include <strings.h>

#include "read/table/values.h"

enum {
    MOST_TITLE_LINES = 50,
    MOST_LINES_PAST_TITLE = 1000
};

bool role_is_default(column_role role, const char *name) {
    static const char *const names[ROLES] = {"trace", "label", "loop", "step"};
    return strcasecmp(name, names[role]) == 0 ||
           (role == ROLE_ORDER && strcasecmp(name, "time") == 0);
}

bool role_is_of(const read_options *options, column_role role, cell name) {
    span given = options->columns[role];
    if (!given.in) {
        return role_is_default(role, name.chars);
    }
    return given.end - given.start == name.length &&
           strncasecmp(given.in->chars + given.start, name.chars, name.length) == 0;
}

typedef struct {
    csv_header header;
    size_t filled, roles;
    bool heads_rows; /* it has only names, and the next row is as wide */
} candidate;

size_t row_count_values(const csv_rows *rows) {
    size_t count = 0;
    for (size_t i = 0; i < rows->cells.count; i++) {
        cell c = csv_rows_cell(rows, i);
        cell_value value;
        count += cell_number(c, &value) || cell_truth_word(c) != TRUTH_NEITHER ||
                 cell_timestamp(c, &value) != NO_TIMESTAMP;
    }
    return count;
}

static candidate try_row(csv_rows *rows, const read_options *options, row_place place,
                         char separator) {
    candidate c = {.header = {.place = place, .separator = separator}};
    csv_rows_seek(rows, place, separator);
    if (!csv_rows_try(rows) || rows->place.offset != place.offset) {
        return c;
    }
    c.filled = rows->filled;
    for (column_role role = 0; role < ROLES; role++) {
        bool found = false;
        for (size_t i = 0; i < rows->cells.count && !found; i++) {
            found = role_is_of(options, role, csv_rows_cell(rows, i));
        }
        c.roles += found;
        c.header.convincing |= found && role <= ROLE_LABEL && c.filled > 1;
    }
    size_t width = rows->cells.count;
    c.heads_rows = c.filled > 1 && row_count_values(rows) == 0 && csv_rows_try(rows) &&
                   rows->cells.count >= c.filled && rows->cells.count <= width;
    c.header.convincing |= c.heads_rows && (c.roles > 0 || row_count_values(rows) > 0);
    return c;
}

static bool is_better(const candidate *c, const candidate *best) {
    if (c->roles != best->roles) {
        return c->roles > best->roles;
    }
    if (c->heads_rows != best->heads_rows) {
        return c->heads_rows;
    }
    return !best->filled ||
           (c->header.place.offset == best->header.place.offset && c->filled > best->filled);
}

/* The separator that a line such as `sep=;` declares, or 0. A spreadsheet that saves the line again
 * may quote it or pad it with empty cells. */
static char declared_separator(span rest) {
    span_take(&rest, "\"");
    if (strncasecmp(rest.in->chars + rest.start, "sep=", 4) != 0) {
        return 0;
    }
    const char *value = rest.in->chars + rest.start + 4;
    bool usable = *value && !strchr("\"\n", *value) && (unsigned char)*value < 0x80;
    return (char)(usable && strspn(value + 1, "\",;\t ") == strcspn(value + 1, "\n") ? *value : 0);
}

typedef struct {
    char separator;
    size_t widest, parted_line; /* of the rows so far */
} title;

/* A line of a title has fewer cells than the header, unless that is beyond doubt. */
static void offer(candidate c, title *above, bool comment, candidate *best) {
    c.header.parted_line = above->parted_line;
    bool eligible = c.roles > 1 || (c.filled > above->widest && (!comment || c.roles > 0));
    if (eligible && is_better(&c, best)) {
        *best = c;
    }
    if (!comment) {
        above->widest = c.filled > above->widest ? c.filled : above->widest;
        above->parted_line = c.filled > 1 ? c.header.place.line : above->parted_line;
    }
}

/* Looks among the remaining lines for a header with both the trace and the label column. */
static void blame_title(csv_header *header, csv_rows *rows, const read_options *options,
                        span rest) {
    for (size_t i = 0; i < MOST_LINES_PAST_TITLE && !span_is_empty(rest) && !header->obstacle;
         i++) {
        row_place place = {rest.start, 1};
        span line = span_take_line(&rest);
        bool may_be =
            memmem(line.in->chars + line.start, line.end - line.start, "label", strlen("label"));
        for (const char *separator = ",;\t"; may_be && *separator; separator++) {
            if (try_row(rows, options, place, *separator).roles > 1) {
                header->obstacle = "a table can have at most 50 title lines above its header";
                header->obstacle_offset = line.start;
            }
        }
    }
}

csv_header csv_header_find(csv_rows *rows, const read_options *options) {
    title titles[] = {{.separator = ','}, {.separator = ';'}, {.separator = '\t'}};
    size_t separators = COUNT_OF(titles);
    candidate best = {.header = {.place = {0, 1}, .separator = ','}};
    size_t widest = SIZE_MAX; /* the offset of a row with too many cells */
    span rest = span_whole(rows->in);
    for (size_t number = 1, tried = 0; !span_is_empty(rest) && tried <= MOST_TITLE_LINES;
         number++) {
        row_place place = {rest.start, number};
        char declared = declared_separator(rest);
        span line = span_take_line(&rest);
        if (declared && tried == 0) {
            titles[0].separator = declared;
            separators = 1;
            best.header = (csv_header){.place = {rest.start, number + 1}, .separator = declared};
        } else if (!span_is_empty(line)) {
            tried++;
            for (size_t i = 0; i < separators; i++) {
                offer(try_row(rows, options, place, titles[i].separator), &titles[i],
                      span_first(line) == '#', &best);
                widest =
                    rows->flaw == TOO_MANY_CELLS && widest == SIZE_MAX ? rows->flaw_offset : widest;
            }
        }
        if (best.roles > 1 && best.heads_rows) {
            break;
        }
    }
    best.header.convincing |= separators == 1;
    if (!best.roles && widest != SIZE_MAX) {
        best.header.obstacle = TOO_MANY_CELLS;
        best.header.obstacle_offset = widest;
    } else if (!best.roles && options->label == CLASS_OF_FILE) {
        blame_title(&best.header, rows, options, rest);
    }
    return best.header;
}
