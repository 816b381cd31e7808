/* Logs with one trace on each line, as in `open read close`. */
#include <string.h>

#include "base/budget.h"
#include "read/formats.h"

/* Where commas, semicolons or tabs part the events, these may hold spaces. */
static const char *separators_of(const source *in) {
    for (span rest = span_whole(in); !span_is_empty(rest);) {
        span line = span_take_line(&rest);
        if (span_first(line) != '#' &&
            (span_has(line, ',') || span_has(line, ';') || span_has(line, '\t'))) {
            return ",;\t\n";
        }
    }
    return " \n";
}

static void read_events(reader *r, span rest, const char *separators) {
    while (!span_is_empty(rest)) {
        size_t end = rest.start + strcspn(rest.in->chars + rest.start, separators);
        end = end < rest.end ? end : rest.end;
        span event = span_trim((span){rest.in, rest.start, end});
        if (!span_is_empty(event)) {
            reader_add_event(r, reader_event(r, event));
        }
        budget_poll_between(rest.start, end + 1);
        rest.start = end + (end < rest.end);
    }
}

void read_lines_format(reader *r) {
    const char *separators = separators_of(r->in);
    reader_leave_open(r, "");
    span rest = span_whole(r->in);
    for (size_t number = 1; !span_is_empty(rest); number++) {
        span line = span_take_line(&rest);
        if (span_first(line) != '#') {
            read_events(r, line, separators);
        }
        if (r->steps.count) {
            reader_end_trace(r, r->options->label != CLASS_NEGATIVE, NO_LOOP, number);
        }
    }
}
