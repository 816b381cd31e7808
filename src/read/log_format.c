/* Event logs, as Texada has them: an event on each line, and `--` between traces. In a log with
 * lines of `..`, those end the steps, and otherwise each event is a step. */
#include <string.h>

#include "read/event_pattern.h"
#include "read/formats.h"

enum {
    MANY_KINDS = 100, /* from here on, events that hardly repeat suggest raw lines */
    COSTLY_KINDS = 4096
};

/* Lines that get one warning together. */
typedef struct {
    size_t count, first;
} tally;

typedef struct {
    reader *r;
    event_pattern *pattern; /* or NULL */
    bool has_step_marks, has_trace_marks, knows_all_kinds;
    size_t line;
    size_t trace_line; /* where the trace being read starts; 0 before it does */
    size_t event_lines;
    tally unmatched, empty_traces, long_dashes;
} log_reader;

static void count_line(tally *lines, size_t line) {
    lines->first = lines->count++ ? lines->first : line;
}

static bool has_step_marks(const source *in) {
    for (span rest = span_whole(in); !span_is_empty(rest);) {
        if (span_is(span_take_line(&rest), "..")) {
            return true;
        }
    }
    return false;
}

static span event_of(const log_reader *l, span line) {
    return l->pattern ? span_trim(event_pattern_cut(l->pattern, line)) : line;
}

/* A letter has a bit for each earlier kind, so a log with too many is refused before they are made.
 */
static void name_events_ahead(log_reader *l, span rest) {
    while (!span_is_empty(rest)) {
        span line = span_take_line(&rest);
        if (span_is_empty(line) || span_is(line, "--") || span_is(line, "..")) {
            continue;
        }
        span event = event_of(l, line);
        if (!span_is_empty(event)) {
            reader_event(l->r, event);
        }
    }
}

static void read_event(log_reader *l, span line) {
    l->event_lines++;
    span event = event_of(l, line);
    if (span_is_empty(event)) {
        count_line(&l->unmatched, l->line);
        return;
    }
    if (span_is(event, "---")) {
        count_line(&l->long_dashes, l->line);
    }
    (l->has_step_marks ? reader_set : reader_add_event)(l->r, reader_event(l->r, event));
}

static void end_trace(log_reader *l) {
    reader *r = l->r;
    if (r->bits.count) {
        reader_add_step(r, reader_take_letter(r));
    }
    if (r->steps.count) {
        reader_end_trace(r, r->options->label != CLASS_NEGATIVE, NO_LOOP, l->trace_line);
    } else if (l->trace_line) {
        count_line(&l->empty_traces, l->trace_line);
    }
    l->trace_line = 0;
}

static void read_line(log_reader *l, span line) {
    bool ends_trace = span_is(line, "--");
    /* A line of dashes may open the log as well as close it. */
    if (!l->trace_line && !(ends_trace && !l->event_lines)) {
        l->trace_line = l->line;
    }
    if (ends_trace) {
        l->has_trace_marks = true;
        end_trace(l);
    } else if (span_is(line, "..")) {
        reader_add_step(l->r, reader_take_letter(l->r));
    } else {
        read_event(l, line);
    }
}

static void note_lines(const log_reader *l, tally lines, const char *what) {
    if (lines.count) {
        reader_note(l->r, lines.first, "%s: %zu, of which this is the first", what, lines.count);
    }
}

/* Events of several words keep each word in its place, as in `door open` and `door shut`. */
static bool kinds_look_like_traces(const reader *r) {
    const interner *kinds = &r->file.traces->names;
    interner words = {.memory = r->scratch};
    VEC(size_t) places = {0};
    size_t lists = 0;
    bool word_moves = interner_count(kinds) == 1;
    uint32_t surveyed = interner_count(kinds) < MANY_KINDS ? interner_count(kinds) : MANY_KINDS;
    for (uint32_t i = 0; i < surveyed; i++) {
        const char *rest = interner_string(kinds, i);
        size_t place = 0;
        for (; *rest; rest += strspn(rest, " ,;"), place++) {
            size_t length = strcspn(rest, " ,;");
            uint32_t word = interner_add(&words, rest, length);
            if (word < places.count) {
                word_moves |= places.items[word] != place;
            } else {
                VEC_PUSH(r->scratch, places, place);
            }
            rest += length;
        }
        lists += place > 1;
    }
    return word_moves && 2 * lists >= surveyed;
}

void read_log_format(reader *r) {
    log_reader l = {.r = r, .has_step_marks = has_step_marks(r->in)};
    if (r->options->event.in) {
        l.pattern = event_pattern_new(r->scratch, r->options->event);
    }
    if (l.pattern && event_pattern_is_unclear(l.pattern)) {
        reader_note(r, 0,
                    "the first group of --event is taken for the event; to choose another, call it "
                    "(?<event>...)");
    }
    reader_leave_open(r, "");
    for (span rest = span_whole(r->in); !span_is_empty(rest);) {
        span line = span_take_line(&rest);
        l.line++;
        if (!span_is_empty(line)) {
            read_line(&l, line);
        }
        if (!l.knows_all_kinds && sample_propositions(r->file.traces) == COSTLY_KINDS) {
            name_events_ahead(&l, rest);
            l.knows_all_kinds = true;
        }
    }
    if (l.unmatched.count == l.event_lines) {
        fault_raise(LTLEARN_BAD_INPUT, "%s:1:1: %s", r->in->origin,
                    l.event_lines ? "no line matches --event" : "the log has no events");
    }
    end_trace(&l);
    if (l.unmatched.count) {
        reader_note(r, l.unmatched.first,
                    "%zu of %zu lines did not match --event and are left out; this is the first",
                    l.unmatched.count, l.event_lines);
    }
    size_t kinds = sample_propositions(r->file.traces);
    if (!l.pattern && kinds >= MANY_KINDS && 10 * kinds > 9 * l.event_lines) {
        reader_note(r, 0, "%zu lines give %zu kinds of event; --event can cut out what varies",
                    l.event_lines, kinds);
    }
    if (!l.pattern && !l.has_step_marks && !l.has_trace_marks && r->options->format == 0 &&
        kinds_look_like_traces(r)) {
        reader_note(r, 0,
                    "this is read as one trace, in which each line is one event; if each line is a "
                    "trace, give --from lines");
    }
    note_lines(&l, l.empty_traces, "traces left out for having no event");
    note_lines(&l, l.long_dashes, "lines of '---' read as events, since only '--' ends a trace");
}
