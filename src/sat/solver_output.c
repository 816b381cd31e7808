#include "sat/solver_output.h"

#include <stdlib.h>
#include <string.h>

#include "base/budget.h"

enum {
    POLL_INTERVAL = 4096,
    LONGEST_VARIABLE = 10 /* digits */
};

typedef struct {
    const source *in;
    size_t at, words;
    size_t variables;
    solver_output read;
    size_t *model_of; /* by variable: the last model that gave it a value */
    bool in_model;    /* further values belong to the same model */
} output_reader;

static const char *here(const output_reader *r) {
    return r->in->chars + r->at;
}

/* Moves to the next word of the line, and returns its length, or 0 at the end of the line. */
static size_t next_word(output_reader *r) {
    if (++r->words % POLL_INTERVAL == 0) {
        budget_poll();
    }
    r->at += strspn(here(r), " \t");
    return strcspn(here(r), " \t\n");
}

static bool take_word(output_reader *r, const char *word) {
    size_t length = next_word(r);
    bool found = length == strlen(word) && strncmp(here(r), word, length) == 0;
    r->at += found ? length : 0;
    return found;
}

/* Takes the text after any white space, new lines included. */
static bool take_text(output_reader *r, const char *wanted) {
    r->at += strspn(here(r), " \t\n");
    bool found = strncmp(here(r), wanted, strlen(wanted)) == 0;
    r->at += found ? strlen(wanted) : 0;
    return found;
}

static void expect_text(output_reader *r, const char *wanted) {
    if (!take_text(r, wanted)) {
        source_raise(r->in, r->at, "expected '%s'", wanted);
    }
}

static int64_t read_number(output_reader *r, const char *what) {
    size_t start = r->at;
    size_t digits = strspn(here(r), "0123456789");
    if (digits == 0 || digits != strcspn(here(r), " \t\n")) {
        source_raise(r->in, start, "expected %s", what);
    }
    int64_t value = 0;
    for (; r->at < start + digits; r->at++) {
        if (__builtin_mul_overflow(value, 10, &value) ||
            __builtin_add_overflow(value, *here(r) - '0', &value)) {
            source_raise(r->in, start, "this number is too large for %s", what);
        }
    }
    return value;
}

static void set_value(output_reader *r, size_t place, size_t variable, bool value) {
    if (variable == 0 || variable > r->variables) {
        source_raise(r->in, place,
                     "this is no model of this task, whose wcnf has the variables 1 to %zu",
                     r->variables);
    }
    if (!r->in_model) {
        r->in_model = true;
        r->read.models++;
        r->read.start = place;
        r->read.given = 0;
    }
    if (r->model_of[variable] == r->read.models) {
        source_raise(r->in, place, "the variable %zu already has a value", variable);
    }
    r->model_of[variable] = r->read.models;
    r->read.values[variable] = value;
    r->read.given++;
}

/* No variable has as many digits as there are variables, unless there is just one. */
static bool is_bit_string(const output_reader *r, size_t length) {
    return length > 0 && strspn(here(r), "01") == length &&
           (length == r->variables || length > LONGEST_VARIABLE || (length > 1 && *here(r) == '0'));
}

static void read_bit_string(output_reader *r, size_t length) {
    if (length != r->variables) {
        source_raise(r->in, r->at,
                     "this is no model of this task: it has %zu variables, and the wcnf has %zu",
                     length, r->variables);
    }
    r->in_model = false;
    for (size_t variable = 1; variable <= length; variable++, r->at++) {
        set_value(r, r->at, variable, *here(r) == '1');
    }
    r->in_model = false;
}

static void read_values(output_reader *r) {
    size_t length = next_word(r);
    if (is_bit_string(r, length)) {
        read_bit_string(r, length);
        return;
    }
    r->in_model &= r->read.given < r->variables;
    while (next_word(r)) {
        if (take_word(r, "0")) {
            r->in_model = false;
            return;
        }
        size_t place = r->at;
        bool negated = take_text(r, "-");
        set_value(r, place, (size_t)read_number(r, "a literal"), !negated);
    }
}

/* The rest of z3's "(define-fun k!7 () Bool true)". */
static void read_definition(output_reader *r) {
    expect_text(r, "k!");
    size_t place = r->at;
    size_t variable = (size_t)read_number(r, "a variable");
    expect_text(r, "()");
    expect_text(r, "Bool");
    bool value = take_text(r, "true");
    if (!value && !take_text(r, "false")) {
        source_raise(r->in, r->at, "expected 'true' or 'false'");
    }
    expect_text(r, ")");
    set_value(r, place, variable, value);
}

static void read_status(output_reader *r) {
    next_word(r);
    size_t place = r->at;
    r->in_model = false;
    if (take_word(r, "UNSATISFIABLE") || take_word(r, "unsat")) {
        source_raise(r->in, place, "there is no model: the solver says that nothing fits");
    }
    if (take_word(r, "OPTIMUM")) {
        take_word(r, "FOUND");
    } else if (!take_word(r, "SATISFIABLE") && !take_word(r, "UNKNOWN") && !take_word(r, "sat") &&
               !take_word(r, "unknown") && !take_word(r, "timeout")) {
        source_raise(r->in, place,
                     "expected a MaxSAT solver's output: a status such as 's OPTIMUM FOUND' or "
                     "'sat', a line that starts with c, o or v, or z3's define-fun");
    }
}

static void read_line(output_reader *r) {
    size_t length = next_word(r);
    if (length == 0 || *here(r) == 'c') {
        r->at += strcspn(here(r), "\n");
    } else if (take_word(r, "v")) {
        read_values(r);
    } else if (take_word(r, "(define-fun")) {
        read_definition(r);
    } else if (take_word(r, "o") || strspn(here(r), "0123456789") == length) {
        next_word(r);
        r->read.cost = read_number(r, "a cost");
        r->in_model = false;
    } else {
        take_word(r, "s");
        read_status(r);
    }
    if (next_word(r)) {
        source_raise(r->in, r->at, "expected the end of the line");
    }
}

solver_output solver_output_read(arena *memory, const source *in, int32_t variables) {
    size_t count = (size_t)variables + 1;
    output_reader r = {.in = in,
                       .variables = (size_t)variables,
                       .read = {.values = ARENA_ARRAY(memory, bool, count), .cost = NO_COST},
                       .model_of = ARENA_ARRAY(memory, size_t, count)};
    for (; r.at < in->length; r.at++) {
        read_line(&r);
    }
    if (r.read.models == 0) {
        source_raise(in, 0,
                     "there is no model in the solver's output; some solvers print one only on "
                     "request, as z3 does with -model");
    }
    for (size_t variable = 1; variable < count; variable++) {
        r.read.values[variable] &= r.model_of[variable] == r.read.models;
    }
    return r.read;
}
