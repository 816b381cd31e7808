#include "read/scan.h"

#include <string.h>
#include <strings.h>

#include "base/budget.h"
#include "ltl/name.h"
#include "ltl/parse.h"

span span_skip_blanks(span s) {
    while (is_blank(span_first(s))) {
        s.start++;
    }
    return s;
}

span span_trim(span s) {
    s = span_skip_blanks(s);
    while (s.end > s.start && is_blank(s.in->chars[s.end - 1])) {
        s.end--;
    }
    return s;
}

bool span_is(span s, const char *string) {
    return span_take(&s, string) && span_is_empty(s);
}

bool span_is_any_case(span s, const char *string) {
    size_t length = strlen(string);
    return s.end - s.start == length && strncasecmp(s.in->chars + s.start, string, length) == 0;
}

bool span_has(span s, char c) {
    return memchr(s.in->chars + s.start, c, s.end - s.start) != NULL;
}

bool span_take(span *rest, const char *prefix) {
    size_t length = strlen(prefix);
    if (rest->end - rest->start < length ||
        memcmp(rest->in->chars + rest->start, prefix, length) != 0) {
        return false;
    }
    rest->start += length;
    return true;
}

bool span_starts(span s, const char *prefix) {
    return span_first(s) == *prefix && span_take(&s, prefix);
}

bool span_take_through(span *rest, const char *string) {
    const char *chars = rest->in->chars;
    size_t length = strlen(string);
    const char *found = memmem(chars + rest->start, rest->end - rest->start, string, length);
    rest->start = found ? (size_t)(found - chars) + length : rest->start;
    return found != NULL;
}

bool span_contains(span s, const char *string) {
    return span_take_through(&s, string);
}

span span_take_line(span *rest) {
    span line = *rest;
    const char *newline = memchr(line.in->chars + line.start, '\n', line.end - line.start);
    line.end = newline ? (size_t)(newline - line.in->chars) : line.end;
    rest->start = line.end + (newline != NULL);
    budget_poll_between(line.start, rest->start);
    return span_trim(line);
}

bool span_take_number(span *rest, uint32_t *value) {
    size_t start = rest->start;
    uint64_t number = 0;
    for (; is_digit(span_first(*rest)); rest->start++) {
        number = 10 * number + (uint64_t)(span_first(*rest) - '0');
        number = number < UINT32_MAX ? number : UINT32_MAX;
    }
    *value = (uint32_t)number;
    return rest->start > start;
}

static bool separates(char c) {
    return c == ',' || is_blank(c);
}

/* Removes the next item from the list; empty after the last. */
static span take_item(span *list) {
    while (separates(span_first(*list))) {
        list->start++;
    }
    size_t start = list->start;
    while (!span_is_empty(*list) && !separates(span_first(*list))) {
        list->start++;
    }
    return (span){list->in, start, list->start};
}

void scan_names(span list, interner *names) {
    text name = {.memory = names->memory};
    for (span item = take_item(&list); !span_is_empty(item); item = take_item(&list)) {
        name.length = 0;
        if (span_first(item) == '"') {
            list.start = name_unquote((span){list.in, item.start, list.end}, &name);
        } else {
            text_append(&name, list.in->chars + item.start, item.end - item.start);
        }
        if (!name_is_valid(name.chars, name.length)) {
            source_raise(list.in, item.start, "a name cannot hold a control character");
        }
        uint32_t count = interner_count(names);
        if (interner_add(names, name.chars, name.length) < count) {
            source_raise(list.in, item.start, "the name '%s' is given twice", text_string(&name));
        }
        /* Skipping it would give every later name to the wrong column. */
        span rest = span_skip_blanks(list);
        if (span_take(&rest, ",") && span_first(span_skip_blanks(rest)) == ',') {
            source_raise(list.in, rest.start, "expected a name between the commas");
        }
    }
}

op_set scan_operator(span word, const source *in, size_t at) {
    /* Flie lists `prop`; propositions are always allowed. */
    if (span_is(word, "prop")) {
        return 0;
    }
    if (span_is_any_case(word, "all")) {
        return LEARNABLE_OPS;
    }
    ltl_op op = operator_spelt(word.in->chars + word.start, word.end - word.start);
    if (!op_set_has(LEARNABLE_OPS, op)) {
        source_raise(in, at, "%s; the operators are" LEARNABLE_SYMBOLS ", or 'all'",
                     op == OP_ATOM ? "unknown operator" : "this operator cannot be learnt");
    }
    return OP_BIT(op);
}

bool is_all_operators(span list) {
    return span_is_any_case(span_trim(list), "All Operators");
}

op_set scan_operators(span list) {
    if (is_all_operators(list)) {
        return DEFAULT_OPS;
    }
    op_set operators = 0;
    for (span item = take_item(&list); !span_is_empty(item); item = take_item(&list)) {
        operators |= scan_operator(item, item.in, item.start);
    }
    return operators;
}
