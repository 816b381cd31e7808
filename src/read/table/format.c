/* Tables in CSV and TSV: one row a step. docs/reference/tables.md gives the rules. */
#include <string.h>

#include "read/formats.h"
#include "read/table/letters.h"
#include "read/table/order.h"
#include "read/table/survey.h"
#include "read/table/traces.h"

/* Other formats may list a proposition called `label`, so their marks must not come first. */
static bool follows_other_format(const source *in, size_t header) {
    bool first = true;
    for (span rest = span_whole(in); !span_is_empty(rest) && rest.start <= header;) {
        span line = span_take_line(&rest);
        char start = span_first(line);
        if (span_is(line, "---") || span_is(line, "--") ||
            (first &&
             (start == '+' || start == '-' || start == '{' || span_take(&line, "names:")))) {
            return true;
        }
        first &= span_is_empty(line) || start == '#';
    }
    return false;
}

bool csv_recognise(const reader *r) {
    arena *memory = arena_child(r->scratch);
    csv_header header = csv_header_find(csv_rows_new(memory, r->in), r->options);
    arena_free(memory);
    return header.convincing && !follows_other_format(r->in, header.place.offset);
}

/* With these two columns, whatever the others are called. */
bool has_csv_signature(const reader *r, const first_look *look) {
    return look->line.has_heading && !look->log_expected && csv_recognise(r);
}

/* More memory would not help a table with too many traces, so they are counted without keeping any.
 * A name that is longer than all before it, or as long and later in the alphabet, is new. */
static void refuse_excess_rows(const table *t) {
    char greatest[64] = "";
    size_t length = 0;
    size_t traces = 0;
    for (table_rewind(t); t->roles[ROLE_TRACE] && table_next(t);) {
        cell name = table_cell(t, t->roles[ROLE_TRACE]);
        if (name.length <= sizeof greatest &&
            (name.length > length ||
             (name.length == length && memcmp(name.chars, greatest, length) > 0))) {
            length = name.length;
            memcpy(greatest, name.chars, length);
            sample_require_traces(++traces, t->r->in->origin, t->rows->place.line);
        }
    }
}

static void survey_rows(void *data) {
    table_traces *traces = data;
    while (table_next(traces->t)) {
        survey_row(traces->t);
        traces_count_row(traces);
    }
}

static void survey(table *t, table_traces *traces) {
    survey_start(t);
    fault caught;
    ltlearn_result result = fault_guard(NULL, survey_rows, traces, &caught);
    if (result == LTLEARN_NO_MEMORY) {
        refuse_excess_rows(t);
    }
    if (result != LTLEARN_OK) {
        fault_forward(&caught);
    }
    survey_finish(t);
}

void read_csv_format(reader *r) {
    table t = table_open(r);
    table_traces traces = traces_start(&t);
    survey(&t, &traces);
    if (t.height == 0) {
        reader_note(r, t.header.place.line, "the table has no rows below its header");
    }

    traces_make_room(&traces);
    row_order order = order_start(&traces);
    table_letters letters = letters_start(&t);
    table_rewind(&t);
    for (size_t row = 0; table_next(&t); row++) {
        order_place_row(&order, traces_place_row(&traces, row, letters_of_row(&letters)));
    }
    for (uint32_t i = 0; i < traces.traces.count; i++) {
        traces_add(&traces, i, order_rows(&order, i));
    }
}
