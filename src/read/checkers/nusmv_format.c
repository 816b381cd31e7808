/* The output of NuSMV and nuXmv: verdicts, and traces as text or as XML. */
#include <string.h>

#include "read/checkers/nusmv_run.h"
#include "read/formats.h"

typedef struct {
    nusmv_run run;
    span verdict;        /* the last one */
    span promise;        /* a line that announces a trace, until its first state */
    span loop_mark;      /* until the state that follows it */
    span input;          /* likewise */
    uint32_t id, number; /* of the last state */
    bool lists_values;   /* no other output has come since a state's or an input's heading */
    bool needs_loop;     /* the trace is of a kind that always has one */
} nusmv_reader;

static bool is_verdict(span line) {
    return span_take(&line, "-- ") &&
           (span_contains(line, " is false") || span_contains(line, " is true") ||
            span_take(&line, "no counterexample found"));
}

/* Removes an XML declaration too. */
static bool starts_xml_trace(span *line) {
    if (span_starts(*line, "<?xml") && span_take_through(line, "?>")) {
        *line = span_skip_blanks(*line);
    }
    return span_starts(*line, "<counter-example");
}

static bool tells_nusmv(span line) {
    if (span_take(&line, "-> State")) {
        return span_has(line, '.') && span_contains(line, " <-");
    }
    if (span_starts(line, "-- specification ") || span_starts(line, "-- invariant ")) {
        return span_contains(line, " is ");
    }
    return span_starts(line, "*** This is NuSMV") || span_starts(line, "*** This is nuXmv") ||
           span_starts(line, "Trace Description: ") || starts_xml_trace(&line);
}

bool has_nusmv_signature(const reader *r, const first_look *look) {
    return look->may_be_output && has_telling_lines(r->in, tells_nusmv);
}

static void end_run(nusmv_reader *n) {
    if (n->loop_mark.in || n->input.in) {
        SPAN_RAISE(n->input.in ? n->input : n->loop_mark,
                   "expected a state after this; was the output cut off?");
    }
    if (n->run.states > 0) {
        if (n->needs_loop && n->run.loop == NO_LOOP) {
            SPAN_RAISE(n->run.last, "an LTL counterexample has a loop, but this one ends here "
                                    "without; was the output cut off?");
        }
        n->needs_loop = false;
    }
    nusmv_end_run(&n->run);
    n->lists_values = false;
}

static void end_output(nusmv_reader *n) {
    end_run(n);
    if (n->promise.in) {
        SPAN_RAISE(n->promise, "expected a trace after this; was the output cut off?");
    }
}

/* The part ": 1.2 <-" of a heading. Returns the state's number. */
static uint32_t read_numbers(span rest, uint32_t *id) {
    uint32_t number = 0;
    span_take(&rest, ":");
    rest = span_skip_blanks(rest);
    if (!span_take_number(&rest, id) || !span_take(&rest, ".") ||
        !span_take_number(&rest, &number) || !span_starts(span_skip_blanks(rest), "<-")) {
        SPAN_RAISE(rest, "expected a heading such as '-> State: 1.2 <-'");
    }
    return number;
}

static void read_state(nusmv_reader *n, span line, span numbers) {
    uint32_t id = 0;
    uint32_t number = read_numbers(numbers, &id);
    bool starts_loop = n->loop_mark.in;
    n->loop_mark = n->input = n->promise = (span){0};
    if (n->run.states > 0 && number == 1) {
        end_run(n);
    } else if (n->run.states > 0 && (id != n->id || number != n->number + 1)) {
        SPAN_RAISE(line, "expected state %u.%u", n->id, n->number + 1);
    } else if (n->run.states == 0 && number != 1) {
        SPAN_RAISE(line, "expected state %u.1, with which a trace starts", id);
    }
    nusmv_state(&n->run, line);
    if (starts_loop) {
        nusmv_loop(&n->run, n->run.states - 1);
    }
    n->id = id;
    n->number = number;
    n->lists_values = true;
}

static void read_value(nusmv_reader *n, span line) {
    span value = line;
    if (!span_take_through(&value, "=") || span_is_empty(value)) {
        SPAN_RAISE(line, "expected 'name = value'");
    }
    span name = span_trim((span){line.in, line.start, value.start - 1});
    nusmv_assign(&n->run, line, name, span_trim(value), n->input.in);
}

/* A path refutes what must hold on all paths, and nothing else. */
static void note_branching(nusmv_reader *n) {
    static const char *const operators[] = {"EF ", "EG ", "EX ", "E [ "};
    for (size_t i = 0; i < COUNT_OF(operators) && n->verdict.in; i++) {
        if (span_contains(n->verdict, operators[i])) {
            reader_note_once(
                n->run.rec.r, n->verdict.start,
                "this CTL formula asks that a path exists, so its trace may be no bad run");
        }
    }
}

static void read_description(nusmv_reader *n, span line) {
    end_run(n);
    n->promise = line;
    n->needs_loop = span_is(line, "Trace Description: LTL Counterexample");
}

static void read_verdict(nusmv_reader *n, span line) {
    end_output(n);
    n->verdict = line;
}

/* Values are indented, but may not be once they were pasted. A name is one word. */
static bool is_value(span line) {
    size_t at = line.start;
    while (at < line.end && !is_blank(line.in->chars[at]) && line.in->chars[at] != '=') {
        at++;
    }
    char next = span_first(span_skip_blanks((span){line.in, at, line.end}));
    return at > line.start && (next == '=' || (!next && line.in->chars[line.start - 1] == ' '));
}

static void read_line(nusmv_reader *n, span line) {
    span rest = line;
    if (span_take(&rest, "-> State")) {
        read_state(n, line, rest);
    } else if (span_take(&rest, "-> Input")) {
        /* Old releases print inputs before the first state too, which mean nothing. */
        n->lists_values = read_numbers(rest, &(uint32_t){0}) > 1 && n->run.states > 0;
        n->input = line;
    } else if (span_starts(line, "-- Loop starts here")) {
        n->loop_mark = line;
    } else if (is_verdict(line)) {
        read_verdict(n, line);
    } else if (span_starts(line, "-- as demonstrated by")) {
        n->promise = line;
        note_branching(n);
        n->verdict = (span){0};
    } else if (span_starts(line, "Trace Description:")) {
        read_description(n, line);
    } else if (span_take(&rest, "Trace Type:")) {
        end_run(n);
        n->run.kind = span_contains(rest, "Counterexample") ? RUN_COUNTEREXAMPLE : RUN_SIMULATION;
    } else if (n->lists_values && is_value(line)) {
        read_value(n, line);
    } else if (n->lists_values && span_first(line) == '-' && !span_starts(line, "-- ") &&
               !span_starts(line, "---")) {
        SPAN_RAISE(line, "expected a heading such as '-> State: 1.2 <-'");
    } else if (n->lists_values && line.in->chars[line.start - 1] == ' ' &&
               !span_starts(line, "--") && !span_is_empty(line)) {
        SPAN_RAISE(line, "expected 'name = value'");
    } else if (!span_is_empty(line) && !span_starts(line, "-- [")) {
        n->lists_values = false;
    }
}

/* A trace may span lines, and a line may hold many. */
static void read_xml(nusmv_reader *n, span line, span *rest) {
    n->promise = (span){0};
    end_run(n);
    do {
        rest->start = line.start;
        nusmv_read_xml(&n->run, rest);
        line.start = rest->start < line.end ? rest->start : line.end;
        line = span_skip_blanks(line);
    } while (starts_xml_trace(&line));
}

void read_nusmv_format(reader *r) {
    nusmv_reader n = {.run.rec = recorder_start(r)};
    for (span rest = span_whole(r->in); !span_is_empty(rest);) {
        span line = span_take_line(&rest);
        if (starts_xml_trace(&line)) {
            read_xml(&n, line, &rest);
        } else {
            read_line(&n, line);
        }
    }
    end_output(&n);
    recorder_require_run(&n.run.rec, "NuSMV", n.verdict,
                         n.verdict.in ? "; its last verdict is this" : ", and no verdict");
}
