/* The .sample format: `+ a b; _; cycle{b}` on each line. */
#include <string.h>

#include "ltl/name.h"
#include "read/formats.h"

typedef struct {
    reader *r;
    span rest; /* of the line, from its next token */
    bool names_fixed;
    text quoted;
} sample_reader;

static span without_comment(span line) {
    const char *chars = line.in->chars;
    bool quoted = false;
    for (size_t at = line.start; at < line.end; at++) {
        if (chars[at] == '#' && !quoted) {
            return span_trim((span){line.in, line.start, at});
        }
        quoted ^= chars[at] == '"';
        at += quoted && chars[at] == '\\';
    }
    return line;
}

static bool take(sample_reader *s, const char *token) {
    bool taken = span_take(&s->rest, token);
    s->rest = span_skip_blanks(s->rest);
    return taken;
}

static size_t word_length(const sample_reader *s) {
    return identifier_length(s->rest.in->chars + s->rest.start, s->rest.end - s->rest.start);
}

static bool at_name(const sample_reader *s) {
    return span_first(s->rest) == '"' || word_length(s) > 0;
}

static bool at_empty_step(const sample_reader *s) {
    return span_first(s->rest) == '_' && word_length(s) == 1;
}

/* Without its brace, `cycle` is a name like any other. */
static bool at_cycle(const sample_reader *s) {
    span rest = s->rest;
    return span_take(&rest, "cycle") && span_first(span_skip_blanks(rest)) == '{';
}

static uint32_t read_proposition(sample_reader *s) {
    size_t start = s->rest.start;
    const char *chars = s->rest.in->chars + start;
    size_t length = word_length(s);
    if (at_empty_step(s)) {
        source_raise(s->rest.in, start, "_ is the empty step, and stands alone");
    }
    if (at_cycle(s)) {
        source_raise(s->rest.in, start, "a trace has one cycle, which follows a ';'");
    }
    s->rest.start = length ? start + length : name_unquote(s->rest, &s->quoted);
    s->rest = span_skip_blanks(s->rest);
    if (!length) {
        chars = s->quoted.chars;
        length = s->quoted.length;
    }
    interner *names = &s->r->file.traces->names;
    if (s->names_fixed && interner_find(names, chars, length) == NOT_FOUND) {
        name_raise_unknown(s->rest.in, start, chars, length, names, "");
    }
    return interner_add(names, chars, length);
}

static void read_step(sample_reader *s) {
    if (at_empty_step(s)) {
        take(s, "_");
    } else {
        do {
            if (!at_name(s)) {
                SPAN_RAISE(s->rest, "expected a name, or _ for the empty step");
            }
            reader_set(s->r, read_proposition(s));
        } while (take(s, ",") || at_name(s));
    }
    reader_add_step(s->r, reader_take_letter(s->r));
}

static bool at_open_end(const sample_reader *s) {
    return span_starts(s->rest, "...");
}

static void read_open_end(sample_reader *s, uint32_t loop) {
    if (loop != NO_LOOP) {
        SPAN_RAISE(s->rest, "a trace ends with a cycle or with '...', and not with both");
    }
    if (!s->r->steps.count) {
        SPAN_RAISE(s->rest, "a prefix needs a step before '...'");
    }
    take(s, "...");
    if (!span_is_empty(s->rest)) {
        SPAN_RAISE(s->rest, "nothing can follow '...'");
    }
}

static void read_trace(sample_reader *s, bool positive, size_t line) {
    uint32_t loop = NO_LOOP;
    do {
        if (at_open_end(s)) {
            break;
        }
        if (loop == NO_LOOP && at_cycle(s)) {
            take(s, "cycle");
            take(s, "{");
            loop = (uint32_t)s->r->steps.count;
        }
        read_step(s);
    } while (take(s, ";"));
    if (at_open_end(s)) {
        read_open_end(s, loop);
        loop = OPEN_END;
    } else if (loop != NO_LOOP && !take(s, "}")) {
        SPAN_RAISE(s->rest, "expected ';' or '}'");
    }
    if (!span_is_empty(s->rest)) {
        SPAN_RAISE(s->rest, loop == NO_LOOP ? "expected ';' or the end of the line"
                                            : "nothing can follow the cycle");
    }
    reader_end_trace(s->r, positive, loop, line);
}

static void read_line(sample_reader *s, size_t line) {
    sample *traces = s->r->file.traces;
    size_t start = s->rest.start;
    bool positive = take(s, "+");
    if (positive || take(s, "-")) {
        read_trace(s, positive, line);
        return;
    }
    span keyword = {s->rest.in, start, start + strlen("names:")};
    if (keyword.end > s->rest.end || !span_is_any_case(keyword, "names:")) {
        source_raise(s->rest.in, start, "expected '+', '-' or 'names:' at the start of the line");
    }
    s->rest.start = keyword.end;
    if (s->names_fixed || traces->occurrences.count) {
        source_raise(s->rest.in, start, "'names:' comes once, before the traces");
    }
    scan_names(s->rest, &traces->names);
    s->names_fixed = true;
}

void read_sample_format(reader *r) {
    sample_reader s = {.r = r, .quoted = {.memory = r->scratch}};
    span rest = span_whole(r->in);
    for (size_t line = 1; !span_is_empty(rest); line++) {
        s.rest = without_comment(span_take_line(&rest));
        if (!span_is_empty(s.rest)) {
            read_line(&s, line);
        }
    }
    if (!s.names_fixed) {
        reader_leave_open(r, "");
    }
}
