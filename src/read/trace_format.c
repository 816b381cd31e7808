/* The .trace and .words formats: sections between `---` lines, whose content tells the dialect. */
#include <string.h>

#include "base/budget.h"
#include "base/text.h"
#include "read/formats.h"
#include "read/trace_rows.h"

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
    return (first >= '0' && first <= '9') || (first == '[' && !span_take(&section, "[]")) ||
           (first == '-' && !span_take(&section, "->"));
}

static bool is_formula(span section) {
    char first = span_first(section);
    return span_has(section, '(') ||
           (section.end == section.start + 1 && first >= 'a' && first <= 'z');
}

static bool is_all_operators(span section) {
    return span_is_any_case(section, "All Operators");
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
        source_raise(section.in, section.start,
                     "expected a bound: [n] for n operator nodes, a depth, or -1 for none");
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
        reader_note(
            r, source_locate(r->in, list.start).line,
            text_format(r->scratch,
                        "there are %u names for %u columns; the others are named from %s on", named,
                        columns, interner_string(&r->file.traces->names, named)));
    }
}

/* Splits the file, and reads what follows the traces. */
static void read_later_sections(reader *r, span *sections) {
    split_sections(r->in, sections);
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
    } else if (!span_is_empty(third) && !is_all_operators(third) && !r->options->skip_operators) {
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
    read_trace_rows(r, sections[POSITIVES], sections[NEGATIVES], ROWS_OF_WORDS);
}

void read_trace_format(reader *r) {
    span sections[SECTIONS];
    read_later_sections(r, sections);
    r->file.nameless = sample_propositions(r->file.traces) == 0;
    bool sketcher = is_formula(sections[OPERATOR_LIST]);
    bool scarlet = !sketcher && (is_all_operators(sections[OPERATOR_LIST]) || !r->file.nameless);
    r->ending = scarlet ? ENDING_FINITE : ENDING_LOOP;
    trace_rows rows = read_trace_rows(r, sections[POSITIVES], sections[NEGATIVES],
                                      scarlet ? ROWS_WIDEST : ROWS_AS_FIRST);
    name_columns(r, sections[BOUND_OR_NAMES], rows.columns, sketcher);
    if (sketcher && rows.unmarked > 0 && r->options->ending == ENDING_OF_FORMAT) {
        reader_note(r, 0,
                    "traces without '::' are taken to loop from step 0; --ending changes that");
    }
}
