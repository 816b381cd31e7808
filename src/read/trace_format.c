/* The .trace and .words formats: sections between `---` lines, whose content tells the dialect. */
#include <string.h>

#include "base/budget.h"
#include "base/text.h"
#include "base/utf8.h"
#include "ltl/name.h"
#include "read/formats.h"

/* ---- The traces: `1,0;0,1::1` on each line, or `abba::1` in a .words file ---- */

enum {
    CACHED_LETTERS = 256,
    RAGGED_NOTES = 5
};

typedef enum {
    ROWS_AS_FIRST, /* 0/1 values, of which the first step sets the width */
    ROWS_WIDEST,   /* 0/1 values, of which every column that a step has is kept */
    ROWS_OF_WORDS  /* characters */
} row_style;

typedef struct {
    reader *r;
    row_style style;
    bool alphabet_fixed;
    uint32_t columns;
    size_t unmarked; /* traces without a loop mark */
    VEC(uint64_t) bits;
    uint32_t first_width; /* of the file's first step */
    size_t line;
    size_t ragged_lines, last_ragged_line;
    bool weighted;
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
    reader_note(t->r, t->line, "step %zu has %zu values, but the file's first has %u; %s",
                t->r->steps.count, values, t->first_width, remedy);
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
        t->first_width = t->columns = (uint32_t)values;
        return;
    }
    note_ragged(t, values);
    if (values > t->columns && t->style == ROWS_WIDEST) {
        t->columns = (uint32_t)values;
    } else if (values > t->columns) {
        t->bits.count = t->columns / 64 + 1;
        t->bits.items[t->bits.count - 1] &= ((uint64_t)1 << t->columns % 64) - 1;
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
            name_raise_unknown(line.in, at, chars + at, length, names, "");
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
        t->unmarked++;
        return NO_LOOP;
    }
    if (!span_take(&rest, "::")) {
        SPAN_RAISE(rest, "expected ',', ';', '::' or the end of the line");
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
        SPAN_RAISE(rest, "expected the end of the line");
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

/* A file without a line of dashes has no labels of its own. */
static row_reader read_rows(reader *r, span positives, span negatives, row_style style) {
    row_reader t = {.r = r,
                    .style = style,
                    .alphabet_fixed = sample_propositions(r->file.traces) > 0,
                    .line = 1};
    bool labelled = positives.end < r->in->length;
    read_section(&t, positives, labelled || r->options->label != CLASS_NEGATIVE);
    t.line++;
    read_section(&t, negatives, false);
    if (t.ragged_lines > RAGGED_NOTES) {
        reader_note(r, 0, "%zu more lines have a step of another width",
                    t.ragged_lines - RAGGED_NOTES);
    }
    return t;
}

/* ---- The sections ---- */

enum {
    POSITIVES,
    NEGATIVES,
    OPERATOR_LIST, /* LTLSketcher has its formula here */
    BOUND_OR_NAMES,
    EXPECTED,
    CONSTRAINTS,
    SECTIONS
};

bool has_trace_signature(const reader *r, const first_look *look) {
    return look->line.bit_rows && !(look->named_table && csv_recognise(r));
}

/* A section that the file lacks is empty. In the constraints, `---` is a comment. */
static void split_sections(const source *in, span *sections) {
    span rest = span_whole(in);
    for (size_t i = 0; i < SECTIONS; i++) {
        sections[i] = rest;
        while (i < CONSTRAINTS && !span_is_empty(rest)) {
            size_t line_start = rest.start;
            if (span_is(span_take_line(&rest), "---")) {
                sections[i].end = line_start;
                break;
            }
        }
        sections[i] = i > NEGATIVES ? span_trim(sections[i]) : sections[i];
    }
}

static bool is_bound(span section) {
    char first = span_first(section);
    return is_digit(first) || (first == '[' && !span_take(&section, "[]")) ||
           (first == '-' && !span_take(&section, "->"));
}

static bool is_formula(span section) {
    char first = span_first(section);
    return span_has(section, '(') ||
           (section.end == section.start + 1 && first >= 'a' && first <= 'z');
}

static uint32_t read_bound(span section) {
    if (span_is(section, "-1")) {
        return NO_BOUND;
    }
    span rest = section;
    bool exact = span_take(&rest, "[");
    uint32_t number = 0;
    rest = span_skip_blanks(rest);
    if (!span_take_number(&rest, &number) || !span_is(span_skip_blanks(rest), exact ? "]" : "")) {
        SPAN_RAISE(section, "expected a bound: [n] for n operator nodes, a depth, or -1 for none");
    }
    if (exact) {
        return number;
    }
    return number < 32 ? ((uint32_t)1 << number) - 1 : NO_BOUND;
}

static void read_expected(reader *r, span section) {
    size_t start = section.start;
    for (size_t at = start; at <= section.end; at++) {
        if (at == section.end || r->in->chars[at] == ';' || r->in->chars[at] == '\n') {
            span written = span_trim((span){r->in, start, at});
            if (!span_is_empty(written) && !span_is(written, "None")) {
                VEC_PUSH(r->memory, r->file.expected, written);
            }
            start = at + 1;
        }
    }
}

/* Column i is xi, which is what that name means anyway. LTLSketcher starts with p to z. */
static void name_other_columns(reader *r, uint32_t columns, bool lettered) {
    interner *names = &r->file.traces->names;
    for (uint32_t i = interner_count(names); i < columns; i++) {
        budget_poll();
        const char *name = lettered && i <= 'z' - 'p' ? text_format(r->scratch, "%c", 'p' + (int)i)
                                                      : text_format(r->scratch, "x%u", i);
        while (interner_add(names, name, strlen(name)) != i) {
            name = text_format(r->scratch, "%s_", name);
        }
    }
}

static void name_columns(reader *r, span list, uint32_t columns, bool sketcher) {
    uint32_t named = sample_propositions(r->file.traces);
    if (columns > 0 && named > columns) {
        source_raise(r->in, list.start, "there are %u names for %u columns", named, columns);
    }
    name_other_columns(r, columns, sketcher && named == 0);
    if (named > 0 && named < columns && !r->options->names) {
        reader_note(r, source_locate(r->in, list.start).line,
                    "there are %u names for %u columns; the others are named from %s on", named,
                    columns, interner_string(&r->file.traces->names, named));
    }
}

/* Fortis has three more sections of one line in place of the constraints: the expected formula, the
 * old invariant and the names. No constraint starts as its formulas do. */
static void read_fortis_sections(reader *r, span *sections) {
    span rest = sections[CONSTRAINTS];
    span lines[5];
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        rest = span_skip_blanks(rest);
        lines[i] = span_take_line(&rest);
    }
    span opening = lines[2];
    if (!span_is_empty(rest) || !span_is(lines[1], "---") || !span_is(lines[3], "---") ||
        span_is_empty(lines[4]) ||
        !(span_take(&opening, "[]") || span_take(&opening, "G(") || span_take(&opening, "G ("))) {
        return;
    }
    sections[EXPECTED] = lines[0];
    sections[CONSTRAINTS].end = sections[CONSTRAINTS].start;
    r->file.old_formula = lines[2];
    scan_names(lines[4], &r->file.traces->names);
}

/* Splits the file, and reads what follows the traces. */
static void read_later_sections(reader *r, span *sections) {
    split_sections(r->in, sections);
    read_fortis_sections(r, sections);
    if (is_bound(sections[OPERATOR_LIST]) && span_is_empty(sections[EXPECTED])) {
        /* Flie may leave the operators out. */
        sections[EXPECTED] = sections[BOUND_OR_NAMES];
        sections[BOUND_OR_NAMES] = sections[OPERATOR_LIST];
        sections[OPERATOR_LIST].end = sections[OPERATOR_LIST].start;
    }
    span third = sections[OPERATOR_LIST];
    span fourth = sections[BOUND_OR_NAMES];
    if (is_formula(third)) {
        read_expected(r, third);
    } else if (!span_is_empty(third) && !r->options->skip_operators) {
        r->file.operators = scan_operators(third);
    }
    if (is_bound(fourth)) {
        r->file.max_nodes = read_bound(fourth);
    } else if (!span_is_any_case(fourth, "None")) {
        scan_names(fourth, &r->file.traces->names);
    }
    read_expected(r, sections[EXPECTED]);
    r->file.constraints = sections[CONSTRAINTS];
}

void read_words_format(reader *r) {
    span sections[SECTIONS];
    read_later_sections(r, sections);
    if (sample_propositions(r->file.traces) == 0) {
        reader_leave_open(r, "");
    }
    read_rows(r, sections[POSITIVES], sections[NEGATIVES], ROWS_OF_WORDS);
}

void read_trace_format(reader *r) {
    span sections[SECTIONS];
    read_later_sections(r, sections);
    r->file.nameless = sample_propositions(r->file.traces) == 0;
    bool sketcher = is_formula(sections[OPERATOR_LIST]);
    bool scarlet = !sketcher && (is_all_operators(sections[OPERATOR_LIST]) || !r->file.nameless);
    r->ending = scarlet ? ENDING_FINITE : ENDING_LOOP;
    row_reader rows = read_rows(r, sections[POSITIVES], sections[NEGATIVES],
                                scarlet ? ROWS_WIDEST : ROWS_AS_FIRST);
    name_columns(r, sections[BOUND_OR_NAMES], rows.columns, sketcher);
    /* With neither a mark nor a bound, it may as well be a task of Scarlet's. */
    bool may_be_finite = sketcher || (!scarlet && sections[POSITIVES].end < r->in->length &&
                                      rows.unmarked == r->file.traces->occurrences.count &&
                                      !is_bound(sections[BOUND_OR_NAMES]));
    if (may_be_finite && rows.unmarked > 0 && r->options->ending == ENDING_OF_FORMAT) {
        reader_note(r, 0,
                    "traces without '::' are taken to loop from step 0; say so with --ending loop, "
                    "or read them as Scarlet does with --ending finite");
    }
}
