/* definition  = name "=" disjunction
 * disjunction = conjunction {"or" conjunction}
 * conjunction = factor {"and" factor}
 * factor      = "not" factor | "(" disjunction ")" | operand {relation operand}
 */
#include <string.h>
#include <strings.h>

#include "ltl/name.h"
#include "read/table/define.h"

enum {
    MOST_DEPTH = 200
};

typedef struct {
    definitions *all;
    arena *memory;
    span rest; /* from the next token */
    unsigned depth;
} parser;

static noreturn void expected(const parser *p, const char *what) {
    SPAN_RAISE(p->rest, "expected %s", what);
}

static const char *next_chars(const parser *p) {
    return p->rest.in->chars + p->rest.start;
}

static void advance(parser *p, size_t bytes) {
    p->rest.start += bytes;
    p->rest = span_skip_blanks(p->rest);
}

static bool take(parser *p, const char *sign) {
    bool taken = span_take(&p->rest, sign);
    advance(p, 0);
    return taken;
}

/* A name or a number: all up to a blank, a quote or an operator. */
static size_t word_length(const parser *p) {
    size_t length = strcspn(next_chars(p), " \t\n\"'`()<>=!&|");
    return length < p->rest.end - p->rest.start ? length : p->rest.end - p->rest.start;
}

static bool take_word(parser *p, const char *word) {
    size_t length = strlen(word);
    bool taken = word_length(p) == length && strncasecmp(next_chars(p), word, length) == 0;
    advance(p, taken ? length : 0);
    return taken;
}

static const char *take_quoted(parser *p, char quote) {
    text content = {.memory = p->memory};
    const char *chars = p->rest.in->chars;
    for (size_t at = p->rest.start + 1; at < p->rest.end; at++) {
        if (chars[at] == quote) {
            advance(p, at + 1 - p->rest.start);
            return text_string(&content);
        }
        at += chars[at] == '\\' && (chars[at + 1] == quote || chars[at + 1] == '\\');
        text_append(&content, chars + at, 1);
    }
    SPAN_RAISE(p->rest, "this quote is never closed");
}

static operand take_token(parser *p, const char *wanted) {
    operand o = {.place = p->rest};
    char first = span_first(p->rest);
    if (first == '"' || first == '\'' || first == '`') {
        o.quote = first;
        o.text = take_quoted(p, first);
        return o;
    }
    size_t length = word_length(p);
    if (length == 0) {
        expected(p, wanted);
    }
    o.text = arena_string(p->memory, next_chars(p), length);
    advance(p, length);
    return o;
}

static operand take_operand(parser *p) {
    operand o = take_token(p, "a column, a number or a text");
    cell_value number;
    if (!o.quote && cell_number((cell){o.text, strlen(o.text)}, &number)) {
        if (strchr(o.text, ',') || !number.valid[DECIMAL_POINT]) {
            SPAN_RAISE(o.place, "write a number with a decimal point and no thousands separator");
        }
        o.is_number = true;
        o.number = number.value[DECIMAL_POINT];
    } else if (o.quote != '\'') {
        o.of = table_find(p->all->t, o.text, o.place);
    }
    if (o.quote == '`' && !o.of) {
        table_raise_unknown(p->all->t, o.text, o.place);
    }
    return o;
}

/* 0 if none comes next. */
static unsigned take_relation(parser *p) {
    static const struct {
        const char *sign;
        unsigned relation;
    } signs[] = {{"<=", LESS | EQUAL},   {">=", GREATER | EQUAL},
                 {"==", EQUAL},          {"!=", LESS | GREATER},
                 {"<>", LESS | GREATER}, {"<", LESS},
                 {">", GREATER},         {"=", EQUAL}};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (take(p, signs[i].sign)) {
            return signs[i].relation;
        }
    }
    return 0;
}

static size_t join(parser *p, test_kind kind, size_t left, size_t right) {
    VEC_PUSH(p->memory, p->all->tests, (row_test){.kind = kind, .earlier = {left, right}});
    return p->all->tests.count - 1;
}

/* A name that stands alone is an earlier definition, or else a Boolean column. */
static size_t lone_name(parser *p, operand name) {
    for (size_t i = 0; i < p->all->named.count; i++) {
        if (strcmp(p->all->named.items[i].name, name.text) == 0) {
            return p->all->named.items[i].test;
        }
    }
    return define_truth(p->all, name);
}

/* A chain such as 10 < temp <= 20 holds if each link does. */
static size_t parse_comparisons(parser *p) {
    operand left = take_operand(p);
    unsigned relation = take_relation(p);
    if (!relation) {
        return lone_name(p, left);
    }
    size_t chain = SIZE_MAX;
    for (; relation; relation = take_relation(p)) {
        operand right = take_operand(p);
        size_t link = define_comparison(p->all, left, relation, right);
        chain = chain == SIZE_MAX ? link : join(p, TEST_AND, chain, link);
        left = right;
    }
    return chain;
}

static size_t parse_disjunction(parser *p);

static size_t parse_factor(parser *p) {
    if (++p->depth > MOST_DEPTH) {
        SPAN_RAISE(p->rest, "a definition may be nested %d deep at most", MOST_DEPTH);
    }
    size_t test = 0;
    if (take_word(p, "not") || take(p, "!")) {
        test = parse_factor(p);
        test = join(p, TEST_NOT, test, test);
    } else if (take(p, "(")) {
        test = parse_disjunction(p);
        if (!take(p, ")")) {
            expected(p, "'and', 'or' or ')'");
        }
    } else {
        test = parse_comparisons(p);
    }
    p->depth--;
    return test;
}

static size_t parse_conjunction(parser *p) {
    size_t test = parse_factor(p);
    while (take_word(p, "and") || take(p, "&&") || take(p, "&")) {
        test = join(p, TEST_AND, test, parse_factor(p));
    }
    return test;
}

static size_t parse_disjunction(parser *p) {
    size_t test = parse_conjunction(p);
    while (take_word(p, "or") || take(p, "||") || take(p, "|")) {
        test = join(p, TEST_OR, test, parse_conjunction(p));
    }
    return test;
}

static void parse_definition(parser *p) {
    operand name = take_token(p, "a name, as in 'hot = temp > 90'");
    if (!name_is_valid(name.text, strlen(name.text))) {
        SPAN_RAISE(name.place, "a name cannot be empty or hold a control character");
    }
    if (strncmp(next_chars(p), "==", 2) == 0 || !take(p, "=")) {
        expected(p, "'=' after the name of the new proposition, as in 'hot = temp > 90'");
    }
    size_t test = parse_disjunction(p);
    if (!span_is_empty(p->rest)) {
        expected(p, "'and', 'or' or the end; a name or a text with spaces goes in double quotes");
    }
    VEC_PUSH(p->memory, p->all->named, (definition){name.text, name.place, test});
}

definitions define_parse(const table *t) {
    definitions all = {.t = t};
    span_list given = t->r->options->definitions;
    for (size_t i = 0; i < given.count; i++) {
        parser p = {.all = &all, .memory = t->r->scratch, .rest = span_trim(given.items[i])};
        parse_definition(&p);
    }
    return all;
}
