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

/* The name as the statements of its process spell it. */
static source own_name(const char *name) {
    const char *colon = strrchr(name, ':');
    name = colon ? colon + 1 : name;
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

static bool has_fixed_index(span target) {
    target.start = name_stem(target).end;
    return span_take(&target, "[") && span_take_number(&target, &(uint32_t){0}) &&
           span_is(target, "]");
}

bool statement_may_write(span statement, const char *name) {
    span target = statement_target(statement);
    return statement_lists(statement, name) &&
           (!has_fixed_index(target) || span_is(target, own_name(name).chars));
}

bool statement_overwrites(span statement, const char *name) {
    span target = statement_target(statement);
    return span_is(target, own_name(name).chars) &&
           !mentions((span){target.in, target.end, statement.end}, name_stem(target));
}

bool statement_contradicts(span statement, const char *name, const char *value) {
    if (!span_take(&statement, own_name(name).chars) || !span_take(&statement, " = ")) {
        return false;
    }
    return is_digit(span_first(statement)) && !span_is(statement, value);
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
