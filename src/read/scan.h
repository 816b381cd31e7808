/* What the readers share: lines, and lists of names and of operators. */
#ifndef LTLEARN_READ_SCAN_H
#define LTLEARN_READ_SCAN_H

#include "base/interner.h"
#include "base/source.h"
#include "ltl/operator.h"

typedef enum truth_value {
    TRUTH_FALSE,
    TRUTH_TRUE,
    TRUTH_NEITHER
} truth_value;

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\n';
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline span span_whole(const source *in) {
    return (span){in, 0, in->length};
}

static inline bool span_is_empty(span s) {
    return s.start == s.end;
}

/* The first byte, or 0 if there is none. */
static inline char span_first(span s) {
    return (char)(span_is_empty(s) ? 0 : s.in->chars[s.start]);
}

/* A terminated copy. */
static inline const char *span_string(arena *memory, span s) {
    return arena_string(memory, s.in->chars + s.start, s.end - s.start);
}

/* Without the blanks and line ends at its start, or at both ends. */
span span_skip_blanks(span s);
span span_trim(span s);

bool span_is(span s, const char *string);
bool span_is_any_case(span s, const char *string);
bool span_has(span s, char c);
bool span_starts(span s, const char *prefix);
bool span_contains(span s, const char *string);

/* Moves the start past `prefix`, if that is what comes next. */
bool span_take(span *rest, const char *prefix);

/* Moves the start past the first `string`, if there is one. */
bool span_take_through(span *rest, const char *string);

/* Removes the first line from `rest`, and returns it trimmed. Polls the budget now and then. */
span span_take_line(span *rest);

/* Removes the digits that start `rest`; false if there are none. The value stops at UINT32_MAX. */
bool span_take_number(span *rest, uint32_t *value);

/* In both lists, commas or blanks separate the items. A name may be quoted, and must be new. */
void scan_names(span list, interner *names);
op_set scan_operators(span list);

/* What one word of such a list adds. Raises at the given place if it is no such word. */
op_set scan_operator(span word, const source *in, size_t at);

/* Whether the list is Scarlet's `All Operators`, which stands for the default ones. */
bool is_all_operators(span list);

#endif
