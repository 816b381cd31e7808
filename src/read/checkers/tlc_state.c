#include "read/checkers/tlc_state.h"

#include <string.h>

#include "ltl/name.h"

static bool take(span *rest, const char *sign) {
    span next = span_skip_blanks(*rest);
    if (!span_starts(next, sign)) {
        return false;
    }
    rest->start = next.start + strlen(sign);
    return true;
}

static noreturn void expected(span rest, const char *what) {
    span next = span_skip_blanks(rest);
    if (span_is_empty(next)) {
        SPAN_RAISE(rest, "expected %s, but the file ends here", what);
    }
    SPAN_RAISE(next, "expected %s", what);
}

static void require(span *rest, const char *sign, const char *what) {
    if (!take(rest, sign)) {
        expected(*rest, what);
    }
}

span tlc_take_word(span *rest) {
    span word = *rest;
    while (!span_is_empty(*rest) &&
           (is_digit(span_first(*rest)) || identifier_length(rest->in->chars + rest->start, 1))) {
        rest->start++;
    }
    word.end = rest->start;
    return word;
}

static span require_word(span *rest, const char *what) {
    span next = span_skip_blanks(*rest);
    span word = tlc_take_word(&next);
    if (span_is_empty(word)) {
        expected(*rest, what);
    }
    *rest = next;
    return word;
}

static void add_string(tla_tree *t, const char *chars, size_t length) {
    tla_add_scalar(t, history_value(t->rec.h, VALUE_STRING, chars, length, 0));
}

/* After the opening quote. */
static void read_string(tla_tree *t, span *rest) {
    static const char letters[] = "ntrf";
    const char *chars = rest->in->chars;
    size_t at = rest->start;
    for (;;) {
        size_t length = strcspn(chars + at, "\"\\\n");
        text_append(&t->name, chars + at, length);
        at += length;
        if (chars[at] == '"') {
            break;
        }
        if (chars[at] != '\\' || !chars[at + 1] || chars[at + 1] == '\n') {
            source_raise(rest->in, rest->start - 1, "this quote is not closed on its line");
        }
        const char *letter = strchr(letters, chars[at + 1]);
        text_append(&t->name, letter ? &"\n\t\r\f"[letter - letters] : chars + at + 1, 1);
        at += 2;
    }
    add_string(t, t->name.chars, t->name.length);
    t->name.length = 0;
    rest->start = at + 1;
}

static uint32_t read_word(tla_tree *t, span *rest) {
    size_t start = span_skip_blanks(*rest).start;
    bool is_negative = take(rest, "-");
    span word = require_word(rest, "a value");
    word.start = start;
    if (is_negative && !is_integer(word)) {
        SPAN_RAISE(word, "expected an integer");
    }
    return recorder_word(&t->rec, word);
}

static void read_word_or_range(tla_tree *t, span *rest) {
    span place = span_skip_blanks(*rest);
    uint32_t low = read_word(t, rest);
    if (!take(rest, "..")) {
        tla_add_scalar(t, low);
        return;
    }
    uint32_t high = read_word(t, rest);
    const variable_value *values = t->rec.h->values.items;
    if (values[low].kind != VALUE_INTEGER || values[high].kind != VALUE_INTEGER) {
        SPAN_RAISE(place, "expected a range of integers");
    }
    size_t node = tla_open(t, TLA_RANGE, place);
    tla_add_scalar(t, low);
    tla_add_scalar(t, high);
    tla_close(t, node);
}

typedef struct {
    tla_kind kind;
    const char *opener, *separator, *closer, *next;
} brackets;

static const brackets BRACKETS[] = {{TLA_SET, "{", ",", "}", "',' or '}'"},
                                    {TLA_SEQUENCE, "<<", ",", ">>", "',' or '>>'"},
                                    {TLA_RECORD, "[", ",", "]", "',' or ']'"},
                                    {TLA_FUNCTION, "(", "@@", ")", "'@@' or ')'"}};

static void read_value(tla_tree *t, span *rest);

static void read_parts(tla_tree *t, span *rest, const brackets *form) {
    if (take(rest, form->closer)) {
        return;
    }
    do {
        if (form->kind == TLA_RECORD) {
            span field = require_word(rest, "the name of a field");
            add_string(t, field.in->chars + field.start, field.end - field.start);
            require(rest, "|->", "'|->'");
        } else if (form->kind == TLA_FUNCTION) {
            read_value(t, rest);
            require(rest, ":>", "':>'");
        }
        read_value(t, rest);
    } while (take(rest, form->separator));
    require(rest, form->closer, form->next);
}

static void read_value(tla_tree *t, span *rest) {
    span place = span_skip_blanks(*rest);
    for (const brackets *form = BRACKETS; form < BRACKETS + COUNT_OF(BRACKETS); form++) {
        if (span_first(place) == *form->opener && take(rest, form->opener)) {
            size_t node = tla_open(t, form->kind, place);
            read_parts(t, rest, form);
            tla_close(t, node);
            return;
        }
    }
    if (take(rest, "\"")) {
        read_string(t, rest);
    } else {
        read_word_or_range(t, rest);
    }
}

size_t tlc_read_state(tla_tree *t, span *rest) {
    size_t variables = 0;
    take(rest, "/\\"); /* which a lone variable lacks */
    do {
        span name = require_word(rest, "a variable, as in '/\\ x = 1'");
        if (!take(rest, "=")) {
            SPAN_RAISE(name, "expected a variable, as in '/\\ x = 1'");
        }
        read_value(t, rest);
        tla_assign(t, name, name.in->chars + name.start, name.end - name.start);
        variables++;
    } while (take(rest, "/\\"));
    span extra = span_take_line(rest);
    if (!span_is_empty(extra)) {
        SPAN_RAISE(extra, "expected the end of the value");
    }
    return variables;
}
