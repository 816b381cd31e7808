#include "read/trace_rows.h"

#include <string.h>

#include "base/text.h"
#include "base/utf8.h"
#include "ltl/name.h"

enum {
    CACHED_LETTERS = 256,
    RAGGED_NOTES = 5
};

typedef struct {
    reader *r;
    row_style style;
    bool alphabet_fixed;
    trace_rows rows;
    uint32_t first_width; /* of the file's first step */
    size_t line;
    size_t ragged_lines, last_ragged_line;
    bool weighted;
    VEC(uint64_t) bits;
    uint32_t letter_plus_one[CACHED_LETTERS]; /* by the letter's bits; saves hashing most steps */
} row_reader;

static void note_ragged(row_reader *t, size_t values) {
    if (t->last_ragged_line == t->line) {
        return;
    }
    t->last_ragged_line = t->line;
    if (++t->ragged_lines > RAGGED_NOTES) {
        return;
    }
    const char *remedy = t->style == ROWS_WIDEST || values < t->first_width
                             ? "missing values are read as 0"
                             : "extra values are ignored";
    reader_note(t->r, t->line,
                text_format(t->r->scratch,
                            "step %zu has %zu values, but the file's first has %u; %s",
                            t->r->steps.count, values, t->first_width, remedy));
}

static uint32_t letter_of_bits(row_reader *t) {
    sample *s = t->r->file.traces;
    uint64_t low = t->bits.items[0];
    if (t->bits.count > 1 || low >= CACHED_LETTERS) {
        return sample_letter(s, t->bits.items, t->bits.count);
    }
    if (!t->letter_plus_one[low]) {
        t->letter_plus_one[low] = sample_letter(s, &low, 1) + 1;
    }
    return t->letter_plus_one[low] - 1;
}

/* Settles the width of a step that differs from the first, or is the first. */
static void fit_width(row_reader *t, size_t values) {
    sample_require_room(values, 0, t->r->in->origin, t->line);
    if (!t->first_width) {
        t->first_width = t->rows.columns = (uint32_t)values;
        return;
    }
    note_ragged(t, values);
    if (values > t->rows.columns && t->style == ROWS_WIDEST) {
        t->rows.columns = (uint32_t)values;
    } else if (values > t->rows.columns) {
        t->bits.count = t->rows.columns / 64 + 1;
        t->bits.items[t->bits.count - 1] &= ((uint64_t)1 << t->rows.columns % 64) - 1;
    }
}

/* A line is followed by a line end or a zero byte, so the loops here need no other bound. */
static size_t after_spaces(const char *chars, size_t at) {
    while (chars[at] == ' ' || chars[at] == '\t') {
        at++;
    }
    return at;
}

/* Returns the offset after the step. */
static size_t read_step(row_reader *t, size_t at) {
    const char *chars = t->r->in->chars;
    size_t values = 0;
    uint64_t word = 0;
    t->bits.count = 0;
    for (;; at++) {
        at = after_spaces(chars, at);
        if (chars[at] != '0' && chars[at] != '1') {
            source_raise(t->r->in, at, "expected 0 or 1");
        }
        word |= (uint64_t)(chars[at] - '0') << values % 64;
        if (++values % 64 == 0) {
            VEC_PUSH(t->r->scratch, t->bits, word);
            word = 0;
        }
        at = after_spaces(chars, at + 1);
        if (chars[at] != ',') {
            break;
        }
    }
    VEC_PUSH(t->r->scratch, t->bits, word);
    if (values != t->first_width) {
        fit_width(t, values);
    }
    reader_add_step(t->r, letter_of_bits(t));
    return at;
}

/* This and read_word return the offset after the last step. */
static size_t read_steps(row_reader *t, span line) {
    size_t at = read_step(t, line.start);
    while (line.in->chars[at] == ';') {
        at = read_step(t, at + 1);
    }
    return at;
}

static size_t read_word(row_reader *t, span line) {
    const char *chars = line.in->chars;
    interner *names = &t->r->file.traces->names;
    size_t at = line.start;
    do {
        if ((unsigned char)chars[at] <= ' ' || strchr(",;:-\x7F", chars[at])) {
            source_raise(line.in, at, "expected an event: in a word, each character is one");
        }
        size_t length = 1;
        while (utf8_continues(chars[at + length])) {
            length++;
        }
        if (t->alphabet_fixed && interner_find(names, chars + at, length) == NOT_FOUND) {
            name_raise_unknown(line.in, at, chars + at, length, names);
        }
        reader_add_event(t->r, interner_add(names, chars + at, length));
        at += length;
    } while (at < line.end && chars[after_spaces(chars, at)] != ':');
    return after_spaces(chars, at);
}

static void skip_weight(row_reader *t, span *rest) {
    size_t length = strspn(rest->in->chars + rest->start, "0123456789.");
    rest->start += length;
    if (!length || !span_take(rest, "]")) {
        source_raise(rest->in, rest->start, "expected a weight such as [2]");
    }
    if (!t->weighted) {
        reader_note(t->r, t->line, "weights are ignored: every trace must be classified rightly");
    }
    t->weighted = true;
}

/* What follows the last step. */
static uint32_t read_loop(row_reader *t, span rest) {
    if (span_is_empty(rest)) {
        t->rows.unmarked++;
        return NO_LOOP;
    }
    if (!span_take(&rest, "::")) {
        source_raise(rest.in, rest.start, "expected ',', ';', '::' or the end of the line");
    }
    rest = span_skip_blanks(rest);
    size_t start = rest.start;
    uint32_t loop = 0;
    if (!span_take_number(&rest, &loop) || loop >= t->r->steps.count) {
        source_raise(rest.in, start, "expected the step where the loop starts, from 0 to %zu",
                     t->r->steps.count - 1);
    }
    if (span_take(&rest, "[")) {
        skip_weight(t, &rest);
    }
    if (!span_is_empty(rest)) {
        source_raise(rest.in, rest.start, "expected the end of the line");
    }
    return loop;
}

static void read_section(row_reader *t, span rest, bool positive) {
    for (; !span_is_empty(rest); t->line++) {
        span line = span_take_line(&rest);
        if (span_is_empty(line) || span_first(line) == '#') {
            continue;
        }
        size_t at = t->style == ROWS_OF_WORDS ? read_word(t, line) : read_steps(t, line);
        line.start = at < line.end ? at : line.end;
        sample_require_room(0, t->r->steps.count, t->r->in->origin, t->line);
        reader_end_trace(t->r, positive, read_loop(t, line), t->line);
    }
}

trace_rows read_trace_rows(reader *r, span positives, span negatives, row_style style) {
    row_reader t = {.r = r,
                    .style = style,
                    .alphabet_fixed = sample_propositions(r->file.traces) > 0,
                    .line = 1};
    bool labelled = positives.end < r->in->length;
    read_section(&t, positives, labelled || r->options->label != CLASS_NEGATIVE);
    t.line++;
    read_section(&t, negatives, false);
    if (t.ragged_lines > RAGGED_NOTES) {
        reader_note(r, 0,
                    text_format(r->scratch, "%zu more lines have a step of another width",
                                t.ragged_lines - RAGGED_NOTES));
    }
    return t.rows;
}
