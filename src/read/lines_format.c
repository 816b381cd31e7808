/* Logs with one trace on each line, as in `open read close`. */
#include <string.h>

#include "base/budget.h"
#include "read/formats.h"

static bool holds_no_trace(span line) {
    return span_first(line) == '#' || span_is(line, "--");
}

/* The first separator outside quotes and round brackets, as in "a, b" and put(k,v); or the end. */
static size_t end_of_event(span rest, const char *separators) {
    const char *chars = rest.in->chars;
    size_t depth = 0;
    bool is_quoted = false;
    size_t at = rest.start;
    for (; at < rest.end && (depth || is_quoted || !strchr(separators, chars[at])); at++) {
        is_quoted ^= chars[at] == '"';
        depth += !is_quoted && chars[at] == '(';
        depth -= !is_quoted && depth && chars[at] == ')';
    }
    if (depth || is_quoted) {
        SPAN_RAISE(rest, "a %s in this event is never closed", is_quoted ? "quote" : "bracket");
    }
    budget_poll_between(rest.start, at + 1);
    return at;
}

/* Where commas, semicolons or tabs part the events, these may hold spaces. */
static const char *separators_of(const source *in) {
    static const char strong[] = ",;\t";
    for (span rest = span_whole(in); !span_is_empty(rest);) {
        span line = span_take_line(&rest);
        if (!holds_no_trace(line) && end_of_event(line, strong) < line.end) {
            return strong;
        }
    }
    return " ";
}

static void read_events(reader *r, span rest, const char *separators) {
    while (!span_is_empty(rest)) {
        size_t end = end_of_event(rest, separators);
        span event = span_trim((span){rest.in, rest.start, end});
        if (event.end - event.start >= 2 && span_first(event) == '"' &&
            rest.in->chars[event.end - 1] == '"') {
            event = span_trim((span){rest.in, event.start + 1, event.end - 1});
        }
        if (!span_is_empty(event)) {
            reader_add_event(r, reader_event(r, event));
        }
        rest.start = end + (end < rest.end);
    }
}

void read_lines_format(reader *r) {
    const char *separators = separators_of(r->in);
    reader_leave_open(r, "");
    span rest = span_whole(r->in);
    for (size_t number = 1; !span_is_empty(rest); number++) {
        span line = span_take_line(&rest);
        if (!holds_no_trace(line)) {
            read_events(r, line, separators);
        }
        if (r->steps.count) {
            reader_end_trace(r, r->options->label != CLASS_NEGATIVE, NO_LOOP, number);
        }
    }
}
