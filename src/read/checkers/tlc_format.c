/* The output of TLC, plain or with -tool, and the files that its simulator writes. The messages of
 * -tool are the plain ones between marks, so their codes are not needed. */
#include <string.h>

#include "read/checkers/tlc_state.h"
#include "read/formats.h"

/* No name of TLA+ has a colon. */
static const char ACTION[] = "tlc::action";

typedef struct {
    tla_tree tree;
    span rest;
    span verdict;
    span promise; /* a line that announces a trace, until its first state */
    span comment; /* in a simulator's file, which names the next action */
    span last;    /* heading of the open run; no source between runs */
    size_t variables;
    run_kind kind;
    bool needs_loop;
    bool is_whole_output; /* it has TLC's first line, so some line will follow each trace */
    bool is_followed;
    bool has_deadlock;
} tlc_reader;

/* "State 2: <Next ...>", or with -tool "2: <Next ...>". Leaves what follows the colon. */
static bool take_heading(span *line, uint32_t *number) {
    span rest = *line;
    bool is_plain = span_take(&rest, "State ") || span_take(&rest, "STATE ");
    if (!span_take_number(&rest, number) || !span_take(&rest, ":")) {
        return false;
    }
    rest = span_skip_blanks(rest);
    if (!is_plain && !span_starts(rest, "<") && !span_starts(rest, "Stuttering") &&
        !span_starts(rest, "Back to state")) {
        return false;
    }
    *line = rest;
    return true;
}

static bool is_definition(span line, uint32_t *number) {
    return span_take(&line, "STATE_") && span_take_number(&line, number) && span_is(line, " ==");
}

static bool is_banner(span line) {
    return span_starts(line, "TLC2 Version ") || span_starts(line, "TLC Version ");
}

static bool tells_tlc(span line) {
    uint32_t number = 0;
    if (take_heading(&line, &number)) {
        return span_is(line, "<Initial predicate>") ||
               (span_starts(line, "<") && span_contains(line, " line ") &&
                span_contains(line, " of module "));
    }
    return is_banner(line) || span_starts(line, "@!@!@STARTMSG ") ||
           (span_first(line) == 'S' && is_definition(line, &number)) ||
           (span_starts(line, "Error: ") && span_contains(line, " violated by the initial state"));
}

bool has_tlc_signature(const reader *r, const first_look *look) {
    return look->may_be_output && has_telling_lines(r->in, tells_tlc);
}

/* Of "<Send line 9, ...>" or "<Send(p1) line 9, ...>". */
static uint32_t action_of(recorder *rec, span description) {
    if (!description.in || !span_take_through(&description, "<") ||
        span_starts(description, "Initial predicate")) {
        return NO_VALUE;
    }
    span name = tlc_take_word(&description);
    return span_is_empty(name) ? NO_VALUE
                               : history_value(rec->h, VALUE_SYMBOL, name.in->chars + name.start,
                                               name.end - name.start, 0);
}

static uint32_t action_variable(recorder *rec, span place) {
    return recorder_variable(rec, place, ACTION, strlen(ACTION), VARIABLE_ACTION);
}

static void end_run(tlc_reader *t, uint32_t loop) {
    if (!t->last.in) {
        return;
    }
    if (loop == NO_LOOP && (t->needs_loop || (t->is_whole_output && !t->is_followed))) {
        SPAN_RAISE(t->last, "expected %s after this state; was the output of TLC cut off?",
                   t->needs_loop ? "'Back to state' or 'Stuttering'" : "more");
    }
    if (t->has_deadlock && loop == NO_LOOP) {
        recorder_note_deadlock(&t->tree.rec);
    }
    recorder_end_run(&t->tree.rec, t->kind, loop);
    t->last = (span){0};
    t->needs_loop = false;
}

static void end_output(tlc_reader *t) {
    end_run(t, NO_LOOP);
    if (t->promise.in) {
        SPAN_RAISE(t->promise, "expected a trace after this; was the output of TLC cut off?");
    }
}

static void read_state(tlc_reader *t, span line, uint32_t number, span description, run_kind kind) {
    recorder *rec = &t->tree.rec;
    uint32_t due = t->last.in ? rec->run.length + 1 : 1;
    if (number == 1) {
        end_run(t, NO_LOOP);
        recorder_begin_run(rec, line.start);
    } else if (number != due) {
        SPAN_RAISE(line, "expected state %u", due);
    }
    size_t variables = tlc_read_state(&t->tree, &t->rest);
    if (number > 1 && variables != t->variables) {
        SPAN_RAISE(line,
                   "this state has %zu of %zu variables; was the output of TLC cut off, or made "
                   "with -difftrace?",
                   variables, t->variables);
    }
    uint32_t action = action_of(rec, description);
    if (action != NO_VALUE) {
        recorder_set(rec, action_variable(rec, line), action);
    }
    recorder_end_state(rec);
    t->variables = variables;
    t->kind = kind;
    t->last = line;
    t->promise = t->comment = (span){0};
    t->is_followed = false;
}

/* The loop's first state is reached by another action on the way back. It then becomes a step of
 * its own, and the loop starts one later. Stuttering is no action. */
static void close_loop(tlc_reader *t, span line, uint32_t state, span description) {
    recorder *rec = &t->tree.rec;
    if (!t->last.in || state == 0 || state > rec->run.length) {
        SPAN_RAISE(line, "this loop leads to no state of a trace");
    }
    uint32_t variable = action_variable(rec, line);
    uint32_t action = action_of(rec, description);
    recorder_repeat(rec, state - 1);
    bool differs =
        action != (recorder_has_set(rec, variable) ? rec->slots.items[variable].value : NO_VALUE);
    if (differs) {
        recorder_set(rec, variable, action);
        recorder_end_state(rec);
    }
    end_run(t, state - 1 + differs);
}

static bool is_verdict(span line) {
    return span_starts(line, "Error: ") || span_starts(line, "Model checking completed");
}

static void read_message(tlc_reader *t, span line) {
    span message = line;
    span_take(&message, "Error: ");
    t->has_deadlock |= span_starts(message, "Deadlock reached");
    if (is_banner(line) || (span_starts(line, "----") && span_contains(line, " MODULE "))) {
        end_output(t);
        t->is_whole_output = true;
    } else if (span_starts(message, "Temporal propert") && span_contains(line, " violated")) {
        t->is_followed = true;
        end_output(t);
        t->needs_loop = true;
        t->promise = line;
    } else if (span_starts(message, "The behavior up to this point is")) {
        t->promise = line;
    } else if (span_contains(line, " is violated by the initial state:")) {
        t->is_followed = true;
        read_state(t, line, 1, (span){0}, RUN_COUNTEREXAMPLE);
        return;
    } else if (span_starts(line, "\\* ")) {
        t->comment = line;
        return;
    }
    t->verdict = !t->verdict.in && is_verdict(line) ? line : t->verdict;
    t->is_followed = true;
}

static void read_line(tlc_reader *t, span line) {
    span rest = line;
    uint32_t number = 0;
    bool is_heading = take_heading(&rest, &number);
    if (span_take(&rest, "Back to state")) {
        rest = span_skip_blanks(rest);
        if (is_digit(span_first(rest))) {
            span_take_number(&rest, &number);
        }
        close_loop(t, line, number, rest);
    } else if (is_heading && span_starts(rest, "Stuttering")) {
        close_loop(t, line, t->tree.rec.run.length, rest);
    } else if (is_heading) {
        read_state(t, line, number, rest, RUN_COUNTEREXAMPLE);
    } else if (is_definition(line, &number)) {
        read_state(t, line, number, t->comment, RUN_SIMULATION);
    } else if (span_starts(line, "/\\ ") && (t->promise.in || (t->last.in && !t->is_followed))) {
        SPAN_RAISE(line, "expected a heading such as 'State 2: <Next ...>' above this");
    } else if (span_starts(line, "@!@!@STARTMSG 2217") || span_starts(line, "@!@!@STARTMSG 2122")) {
        t->is_followed = false;
    } else if (!span_is_empty(line) && !span_starts(line, "@!@!@") &&
               strncmp("State ", line.in->chars + line.start, line.end - line.start) != 0) {
        read_message(t, line);
    }
}

void read_tlc_format(reader *r) {
    tlc_reader t = {.tree = tla_start(r), .rest = span_whole(r->in)};
    while (!span_is_empty(t.rest)) {
        read_line(&t, span_take_line(&t.rest));
    }
    end_output(&t);
    recorder_require_run(&t.tree.rec, "TLC", t.verdict,
                         t.verdict.in ? "; its verdict is this" : ", and no verdict");
}
