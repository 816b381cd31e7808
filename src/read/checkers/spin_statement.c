/* What the text of a Promela statement, as Spin prints it, says about a variable. */
#include <string.h>

#include "ltl/name.h"
#include "read/checkers/spin_run.h"

span statement_target(span statement) {
    span rest = statement;
    bool assigns = span_take_through(&rest, " = ") && !span_starts(statement, "printf(");
    return (span){statement.in, statement.start,
                  assigns ? rest.start - strlen(" = ") : statement.start};
}

span name_stem(span name) {
    name.end = name.start + identifier_length(name.in->chars + name.start, name.end - name.start);
    return name;
}

static bool are_equal(span a, span b) {
    return a.end - a.start == b.end - b.start &&
           memcmp(a.in->chars + a.start, b.in->chars + b.start, a.end - a.start) == 0;
}

static bool mentions(span rest, span stem) {
    while (!span_is_empty(rest)) {
        size_t length = identifier_length(rest.in->chars + rest.start, rest.end - rest.start);
        if (are_equal((span){rest.in, rest.start, rest.start + length}, stem)) {
            return true;
        }
        rest.start += length ? length : 1;
    }
    return false;
}

const char *name_in_process(const char *name) {
    const char *colon = strrchr(name, ':');
    return colon ? colon + 1 : name;
}

static source own_name(const char *name) {
    name = name_in_process(name);
    return (source){"", name, strlen(name)};
}

bool statement_lists(span statement, const char *name) {
    source own = own_name(name);
    span stem = name_stem(span_whole(&own));
    span target = statement_target(statement);
    if (!span_is_empty(target)) {
        return are_equal(name_stem(target), stem);
    }
    return span_take_through(&statement, "?") && mentions(statement, stem);
}

/* Removes an index with its brackets, or else one character. */
static span take_piece(span *rest) {
    span piece = *rest;
    size_t depth = 0;
    do {
        depth += (size_t)(span_first(*rest) == '[') - (size_t)(depth && span_first(*rest) == ']');
        rest->start++;
    } while (depth && !span_is_empty(*rest));
    piece.end = rest->start;
    return piece;
}

static bool is_fixed(span index) {
    return span_take(&index, "[") && span_take_number(&index, &(uint32_t){0}) &&
           span_is(index, "]");
}

/* A computed index fits any. Spin takes an array without an index for its first element. */
static bool fits(span target, const char *name, bool heeds_indices) {
    source own = own_name(name);
    span rest = span_whole(&own);
    while (!span_is_empty(rest)) {
        span wanted = take_piece(&rest);
        bool is_index = span_first(wanted) == '[';
        if (is_index && span_first(target) != '[') {
            continue;
        }
        span given = span_is_empty(target) ? target : take_piece(&target);
        if (!are_equal(given, wanted) && (!is_index || (heeds_indices && is_fixed(given)))) {
            return false;
        }
    }
    return span_is_empty(target);
}

bool statement_assigns_alike(span statement, const char *name) {
    return fits(statement_target(statement), name, false);
}

bool statement_may_write(span statement, const char *name) {
    span target = statement_target(statement);
    return span_is_empty(target) ? statement_lists(statement, name) : fits(target, name, true);
}

bool statement_overwrites(span statement, const char *name) {
    span target = statement_target(statement);
    return span_is(target, own_name(name).chars) &&
           !mentions((span){target.in, target.end, statement.end}, name_stem(target));
}

bool statement_assigns_other(span statement, const char *value) {
    statement.start = statement_target(statement).end;
    return span_take(&statement, " = ") && is_digit(span_first(statement)) &&
           !span_is(statement, value);
}

bool statement_contradicts(span statement, const char *name, const char *value) {
    return span_is(statement_target(statement), name_in_process(name)) &&
           statement_assigns_other(statement, value);
}

span statement_needs_nonzero(span statement) {
    span none = {statement.in, statement.start, statement.start};
    span name = statement;
    while (span_first(name) == '(' && name.in->chars[name.end - 1] == ')') {
        name = (span){name.in, name.start + 1, name.end - 1};
    }
    span test = name;
    while (!span_is_empty(test) && !strchr("=!>", span_first(test))) {
        test.start++;
    }
    name.end = test.start;
    uint32_t number = 0;
    bool blocks = span_is_empty(test) || span_take(&test, "!=0") ||
                  (span_take(&test, "==") && span_take_number(&test, &number) && number > 0) ||
                  (span_take(&test, ">") && span_take_number(&test, &number));
    return blocks && span_first(statement) == '(' && span_is_empty(test) ? name : none;
}
