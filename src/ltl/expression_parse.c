#include "ltl/expression_parse.h"

#include <string.h>
#include <strings.h>

#include "ltl/path.h"
#include "ltl/token.h"

/* A higher one binds tighter. */
typedef enum {
    LEVEL_NONE,
    LEVEL_IMPLIES,
    LEVEL_IFF,
    LEVEL_CHOICE,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_RELATION,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_OPERAND
} level;

enum {
    NEGATED = 1,
    SURE = 2,
    IN_DEFINITIONS = 4,
    ONLY_DEFINITIONS = 8 | IN_DEFINITIONS /* a formula's connectives come from its dialect */
};

/* EXPR_VARIABLE stands for membership, and EXPR_WORD for what is not supported. */
typedef struct {
    const char *spelling;
    expr_kind kind;
    level binding;
    unsigned flags;
} sign;

/* One that starts another comes after it. */
static const sign SIGNS[] = {
    {"<=", EXPR_AT_MOST, LEVEL_RELATION, SURE | IN_DEFINITIONS},
    {">=", EXPR_AT_LEAST, LEVEL_RELATION, SURE | IN_DEFINITIONS},
    {"==", EXPR_EQUAL, LEVEL_RELATION, SURE | IN_DEFINITIONS},
    {"!=", EXPR_EQUAL, LEVEL_RELATION, SURE | IN_DEFINITIONS | NEGATED},
    {"<>", EXPR_EQUAL, LEVEL_RELATION, IN_DEFINITIONS | NEGATED},
    {"<<", EXPR_WORD, LEVEL_SUM, 0},
    {">>", EXPR_WORD, LEVEL_SUM, 0},
    {"<", EXPR_LESS, LEVEL_RELATION, SURE | IN_DEFINITIONS},
    {">", EXPR_GREATER, LEVEL_RELATION, SURE | IN_DEFINITIONS},
    {"=", EXPR_EQUAL, LEVEL_RELATION, SURE | IN_DEFINITIONS},
    {"#", EXPR_EQUAL, LEVEL_RELATION, SURE | NEGATED},
    {"/=", EXPR_EQUAL, LEVEL_RELATION, SURE | NEGATED},
    {"≠", EXPR_EQUAL, LEVEL_RELATION, NEGATED},
    {"≤", EXPR_AT_MOST, LEVEL_RELATION, 0},
    {"≥", EXPR_AT_LEAST, LEVEL_RELATION, 0},
    {"\\in", EXPR_VARIABLE, LEVEL_RELATION, SURE},
    {"\\notin", EXPR_VARIABLE, LEVEL_RELATION, SURE | NEGATED},
    {"in", EXPR_VARIABLE, LEVEL_RELATION, 0},
    {"∈", EXPR_VARIABLE, LEVEL_RELATION, 0},
    {"+", EXPR_SUM, LEVEL_SUM, SURE},
    {"-", EXPR_DIFFERENCE, LEVEL_SUM, 0},
    {"*", EXPR_PRODUCT, LEVEL_PRODUCT, SURE},
    {"/", EXPR_WORD, LEVEL_PRODUCT, 0},
    {"%", EXPR_WORD, LEVEL_PRODUCT, 0},
    {"mod", EXPR_WORD, LEVEL_PRODUCT, 0},
    {"\\div", EXPR_WORD, LEVEL_PRODUCT, 0},
    {"?", EXPR_CHOICE, LEVEL_CHOICE, 0},
    {"and", EXPR_AND, LEVEL_AND, ONLY_DEFINITIONS},
    {"&&", EXPR_AND, LEVEL_AND, ONLY_DEFINITIONS},
    {"&", EXPR_AND, LEVEL_AND, ONLY_DEFINITIONS},
    {"or", EXPR_OR, LEVEL_OR, ONLY_DEFINITIONS},
    {"||", EXPR_OR, LEVEL_OR, ONLY_DEFINITIONS},
    {"|", EXPR_OR, LEVEL_OR, ONLY_DEFINITIONS},
};

static const sign CONNECTIVES[CONNECTIVE_COUNT] = {
    [OP_AND] = {"", EXPR_AND, LEVEL_AND, 0},
    [OP_OR] = {"", EXPR_OR, LEVEL_OR, 0},
    [OP_IMPLIES] = {"", EXPR_IMPLIES, LEVEL_IMPLIES, 0},
    [OP_IFF] = {"", EXPR_IFF, LEVEL_IFF, 0},
    [CONNECTIVE_XOR] = {"", EXPR_IFF, LEVEL_OR, NEGATED},
    [CONNECTIVE_XNOR] = {"", EXPR_IFF, LEVEL_OR, 0},
};

enum {
    LONGEST_MARKED_WORD = 256 /* bytes, unless it is in quotes */
};

typedef struct {
    expression e;
    span rest; /* from the next token */
    bool is_definition;
    unsigned depth;
    const variable_finder *finder;
} parser;

static const char *next_chars(const parser *p) {
    return p->rest.in->chars + p->rest.start;
}

/* The scanners see the whole source, which may go on after the span. */
static size_t within(const parser *p, size_t length) {
    return length <= p->rest.end - p->rest.start ? length : 0;
}

static void advance(parser *p, size_t length) {
    size_t at = p->rest.start + length;
    at = p->is_definition ? at + strspn(p->rest.in->chars + at, " \t\n")
                          : lexer_after_blanks(&(lexer){.in = p->rest.in, .end = p->rest.end}, at);
    p->rest.start = at < p->rest.end ? at : p->rest.end;
}

size_t marked_word_length(span rest, const variable_finder *finder) {
    const char *chars = rest.in->chars + rest.start;
    size_t most =
        finder && finder->has_word && identifier_length(chars, 1) ? rest.end - rest.start : 0;
    size_t found = 0;
    bool is_marked = false;
    for (size_t at = 0; at < most && at < LONGEST_MARKED_WORD; at++) {
        if (!is_identifier_byte(chars[at]) &&
            (!chars[at] || !strchr(NUSMV_MARKS ".[]", chars[at]))) {
            break;
        }
        is_marked |= strchr(NUSMV_MARKS, chars[at]) != NULL;
        bool may_end = !path_word_length(chars + at + 1) && !strspn(chars + at + 1, "0123456789");
        found =
            is_marked && may_end && finder->has_word(finder->data, chars, at + 1) ? at + 1 : found;
    }
    return found > (found ? path_scan(chars, NULL) : 0) ? found : 0;
}

static size_t word_length(const parser *p) {
    size_t marked = marked_word_length(p->rest, p->finder);
    if (marked) {
        return marked;
    }
    size_t left = p->rest.end - p->rest.start;
    size_t length = p->is_definition ? strcspn(next_chars(p), " \t\n\"'`()<>=!&|")
                                     : path_word_length(next_chars(p));
    return length < left ? length : left;
}

static bool is_at(const parser *p, const char *spelling) {
    size_t length = strlen(spelling);
    if (*spelling >= 'a' && *spelling <= 'z') {
        return strncasecmp(next_chars(p), spelling, length) == 0 && word_length(p) == length;
    }
    return within(p, length) && memcmp(next_chars(p), spelling, length) == 0;
}

static bool take(parser *p, const char *spelling) {
    bool is_there = is_at(p, spelling);
    advance(p, is_there ? strlen(spelling) : 0);
    return is_there;
}

static connective connective_ahead(const parser *p, size_t *length) {
    connective found =
        connective_of_symbol(DIALECT_OWN, next_chars(p), p->rest.end - p->rest.start, length);
    size_t word = word_length(p);
    if (word <= *length) {
        return found;
    }
    *length = word;
    found = operator_spelt(next_chars(p), word);
    return found == OP_ATOM ? connective_of_word(next_chars(p), word) : found;
}

/* What follows an operand. It binds at LEVEL_NONE if the expression ends there. */
static sign sign_ahead(const parser *p, size_t *length) {
    connective found = p->is_definition ? OP_ATOM : connective_ahead(p, length);
    /* The second is the negation of an implication in prefix form. */
    if (connective_arity(found) == 2 ||
        (found == OP_NOT && (is_at(p, "!=>") || is_at(p, "!==>")))) {
        return CONNECTIVES[found];
    }
    for (const sign *s = SIGNS; s < SIGNS + COUNT_OF(SIGNS); s++) {
        bool applies = p->is_definition ? s->flags & IN_DEFINITIONS : s->flags != ONLY_DEFINITIONS;
        if (applies && is_at(p, s->spelling)) {
            *length = strlen(s->spelling);
            return *s;
        }
    }
    return CONNECTIVES[OP_ATOM];
}

bool expression_continues(span rest, bool only_sure) {
    size_t length = 0;
    sign found = sign_ahead(&(parser){.rest = rest}, &length);
    return found.binding >= LEVEL_RELATION && (!only_sure || found.flags & SURE);
}

static uint32_t add(parser *p, expr_node added) {
    uint32_t number = expression_add(&p->e, added);
    if (!p->is_definition && p->e.nodes.items[number].size > EXPRESSION_MOST_NODES) {
        SPAN_RAISE(added.place, "a comparison can have at most %d operands and operators",
                   EXPRESSION_MOST_NODES);
    }
    return number;
}

static uint32_t join(parser *p, expr_kind kind, uint32_t left, uint32_t right) {
    return add(p, (expr_node){.kind = kind,
                              .operands = {left, right},
                              .place = p->e.nodes.items[left].place});
}

static const char *take_quoted(parser *p, char quote) {
    text content = {.memory = p->e.memory};
    const char *chars = p->rest.in->chars;
    for (size_t at = p->rest.start + 1; at < p->rest.end; at++) {
        if (chars[at] == quote) {
            advance(p, at + 1 - p->rest.start);
            return text_string(&content);
        }
        at += chars[at] == '\\' && (chars[at + 1] == quote || chars[at + 1] == '\\');
        if (!p->is_definition && !name_is_valid(chars + at, 1)) {
            source_raise(p->rest.in, at, "a name or a text cannot hold a control character");
        }
        text_append(&content, chars + at, 1);
    }
    SPAN_RAISE(p->rest, "this quote is never closed");
}

/* A path, or with `scan` a literal. */
static const char *take_scanned(parser *p, size_t (*scan)(const char *, text *),
                                const char *wanted) {
    text written = {.memory = p->e.memory};
    size_t length = within(p, scan(next_chars(p), &written));
    if (!length) {
        SPAN_RAISE(p->rest, "expected %s", wanted);
    }
    if (next_chars(p)[length] == '[' && next_chars(p)[length + 1] != ']') {
        source_raise(p->rest.in, p->rest.start + length,
                     "expected a constant index and ']'; a computed index is not supported");
    }
    advance(p, length);
    return text_string(&written);
}

static expr_node take_word(parser *p, const char *wanted) {
    expr_node word = {.kind = EXPR_WORD, .place = p->rest};
    size_t length = p->is_definition ? word_length(p) : within(p, number_length(next_chars(p)));
    size_t marked = marked_word_length(p->rest, p->finder);
    if (is_at(p, "\"") || is_at(p, "'") || is_at(p, "`")) {
        word.quote = *next_chars(p);
        word.value.text = take_quoted(p, word.quote);
    } else if (marked) {
        word.value.text = arena_string(p->e.memory, next_chars(p), marked);
        word.quote = p->finder->find(p->finder->data, &word) ? '`' : '"';
        advance(p, marked);
    } else if (!p->is_definition && !length) {
        word.value.text = take_scanned(p, path_scan, wanted);
    } else if (!length) {
        SPAN_RAISE(p->rest, "expected %s", wanted);
    } else if (p->is_definition) {
        word.value.text = arena_string(p->e.memory, next_chars(p), length);
        advance(p, length);
    } else {
        word.kind = EXPR_CONSTANT;
        word.value = value_of_number(p->e.memory, next_chars(p), length);
        advance(p, length);
    }
    return word;
}

expr_node definition_take_word(arena *memory, span *rest, const char *wanted) {
    parser p = {.e.memory = memory, .rest = *rest, .is_definition = true};
    expr_node word = take_word(&p, wanted);
    *rest = p.rest;
    return word;
}

static uint32_t parse_level(parser *p, level least);

/* A history has `x in S` as a variable of its own. This gives NOT_FOUND where none starts. */
static uint32_t parse_member(parser *p) {
    parser after = *p;
    size_t length = within(p, literal_scan(next_chars(p), NULL));
    advance(&after, length);
    size_t sign_length = 0;
    sign found = length ? sign_ahead(&after, &sign_length) : CONNECTIVES[OP_ATOM];
    advance(&after, found.kind == EXPR_VARIABLE ? sign_length : 0);
    if (found.kind != EXPR_VARIABLE || !word_length(&after)) {
        return NOT_FOUND;
    }
    expr_node member = {.kind = EXPR_VARIABLE, .place = p->rest};
    const char *element = take_scanned(p, literal_scan, "a constant");
    p->rest = after.rest;
    member.value.text =
        text_format(p->e.memory, "%s in %s", element, take_scanned(p, path_scan, "a set"));
    uint32_t number = add(p, member);
    return found.flags & NEGATED ? join(p, EXPR_NOT, number, 0) : number;
}

static uint32_t parse_minus(parser *p) {
    uint32_t operand = parse_level(p, LEVEL_OPERAND);
    expr_node *t = &p->e.nodes.items[operand];
    if (t->kind != EXPR_CONSTANT) {
        return join(p, EXPR_MINUS, operand, 0);
    }
    const char *digits = t->value.text;
    if (t->value.number != 0) {
        t->value.text = *digits == '-' ? digits + 1 : text_format(p->e.memory, "-%s", digits);
        t->value.number = -t->value.number;
    }
    return operand;
}

static bool take_negation(parser *p) {
    if (p->is_definition) {
        return take(p, "not") || take(p, "!");
    }
    size_t length = 0;
    if (connective_ahead(p, &length) != OP_NOT) {
        return false;
    }
    parser after = *p;
    advance(&after, length);
    p->rest = expression_continues(after.rest, true) ? p->rest : after.rest;
    return p->rest.start == after.rest.start;
}

static noreturn void raise_unclosed(const parser *p) {
    size_t length = 0;
    if (p->is_definition) {
        SPAN_RAISE(p->rest, "expected 'and', 'or' or ')'");
    }
    SPAN_RAISE(p->rest, connective_arity(connective_ahead(p, &length)) == 2
                            ? "a temporal operator cannot stand in a comparison or a choice"
                            : "expected an operator or ')'");
}

static uint32_t parse_leaf(parser *p) {
    if (p->is_definition) {
        return add(p, take_word(p, "a column, a number or a text"));
    }
    if (is_at(p, "{") || is_at(p, "<<") || (is_at(p, "[") && !is_at(p, "[]"))) {
        SPAN_RAISE(p->rest, "a whole set, tuple or record cannot be compared; compare its parts");
    }
    size_t length = 0;
    bool is_temporal = connective_arity(connective_ahead(p, &length)) == 1;
    span place = p->rest;
    uint32_t leaf =
        is_temporal && !word_length(p) ? NOT_FOUND : add(p, take_word(p, "a variable or a value"));
    bool is_followed = word_length(p) && connective_arity(connective_ahead(p, &length)) < 2 &&
                       !expression_continues(p->rest, false);
    if (leaf == NOT_FOUND || (is_temporal && (is_followed || is_at(p, "(")))) {
        SPAN_RAISE(place, "a temporal operator cannot stand in a comparison or a choice");
    }
    if (is_at(p, "(")) {
        SPAN_RAISE(place, "functions are not supported in a comparison");
    }
    return leaf;
}

/* In a definition, only words are compared. */
static uint32_t parse_operand(parser *p, level least) {
    bool may_nest = !p->is_definition || least <= LEVEL_RELATION;
    if (may_nest && ++p->depth > EXPRESSION_MOST_DEPTH) {
        SPAN_RAISE(p->rest, "a %s may be nested %d deep at most",
                   p->is_definition ? "definition" : "comparison", EXPRESSION_MOST_DEPTH);
    }
    uint32_t operand = p->is_definition ? NOT_FOUND : parse_member(p);
    if (operand != NOT_FOUND) {
    } else if (may_nest && take_negation(p)) {
        operand = join(p, EXPR_NOT, parse_level(p, LEVEL_RELATION), 0);
    } else if (may_nest && take(p, "(")) {
        operand = parse_level(p, LEVEL_IMPLIES);
        if (!take(p, ")")) {
            raise_unclosed(p);
        }
    } else {
        operand = !p->is_definition && take(p, "-") ? parse_minus(p) : parse_leaf(p);
    }
    p->depth -= may_nest;
    return operand;
}

/* A leaf is used once, since a table may read its column in two ways. */
static uint32_t again(parser *p, uint32_t operand) {
    expr_node t = p->e.nodes.items[operand];
    return expr_arity(t.kind) ? operand : add(p, t);
}

/* After `x in`. */
static uint32_t parse_choices(parser *p, uint32_t subject) {
    if (!take(p, "{")) {
        SPAN_RAISE(p->rest, "expected values in braces; before a variable's set, only a constant "
                            "is supported");
    }
    uint32_t all = join(p, EXPR_EQUAL, subject, parse_level(p, LEVEL_SUM));
    while (take(p, ",")) {
        uint32_t copy = again(p, subject);
        all = join(p, EXPR_OR, all, join(p, EXPR_EQUAL, copy, parse_level(p, LEVEL_SUM)));
    }
    if (!take(p, "}")) {
        SPAN_RAISE(p->rest, "expected ',' or '}'");
    }
    return all;
}

static uint32_t parse_choice(parser *p, uint32_t condition) {
    expr_node choice = {.kind = EXPR_CHOICE, .place = p->e.nodes.items[condition].place};
    choice.operands[0] = condition;
    choice.operands[1] = parse_level(p, LEVEL_IMPLIES);
    if (!take(p, ":")) {
        SPAN_RAISE(p->rest, "expected an operator or ':'");
    }
    choice.operands[2] = parse_level(p, LEVEL_CHOICE);
    return add(p, choice);
}

/* After the sign. `*right` is set to the operand that follows it. */
static uint32_t parse_link(parser *p, sign link, uint32_t left, uint32_t *right) {
    bool nests = link.kind == EXPR_CHOICE || link.kind == EXPR_IMPLIES;
    p->depth += nests;
    uint32_t joined = 0;
    if (link.kind == EXPR_CHOICE) {
        joined = parse_choice(p, left);
    } else if (link.kind == EXPR_VARIABLE) {
        joined = parse_choices(p, left);
    } else {
        *right = parse_level(p, link.binding + !nests);
        joined = join(p, link.kind, left, *right);
    }
    p->depth -= nests;
    return link.flags & NEGATED ? join(p, EXPR_NOT, joined, 0) : joined;
}

/* A chain such as 10 < temp <= 20 holds if each link does. Tools disagree on a = b = c. */
static uint32_t parse_level(parser *p, level least) {
    bool is_word = !is_at(p, "(") && !is_at(p, "!") && !is_at(p, "not");
    uint32_t left = parse_operand(p, least);
    uint32_t right = 0;
    for (sign before = {0};;) {
        size_t length = 0;
        sign next = sign_ahead(p, &length);
        bool compares = next.binding == LEVEL_RELATION;
        if (next.binding < least || (compares && p->is_definition && !is_word)) {
            return left;
        }
        if (next.kind == EXPR_WORD) {
            SPAN_RAISE(p->rest, "'%s' is not supported; the only arithmetic is +, - and *",
                       next.spelling);
        }
        bool chains = compares && before.binding == LEVEL_RELATION;
        if (chains && !p->is_definition && (before.kind <= EXPR_EQUAL || next.kind <= EXPR_EQUAL)) {
            SPAN_RAISE(p->rest, "add brackets to say which comparison comes first");
        }
        advance(p, length);
        uint32_t link = parse_link(p, next, chains ? again(p, right) : left, &right);
        left = chains ? join(p, EXPR_AND, left, link) : link;
        is_word &= compares;
        before = next;
    }
}

expression expression_take(arena *memory, span *rest, expression_extent extent,
                           const variable_finder *finder) {
    parser p = {.e.memory = memory,
                .rest = *rest,
                .is_definition = extent == EXTENT_DEFINITION,
                .finder = finder};
    parse_level(&p, extent == EXTENT_COMPARISON ? LEVEL_RELATION : LEVEL_IMPLIES);
    *rest = p.rest;
    return p.e;
}

typedef struct {
    span rest;
    const variable_finder *finder;
    expression *read;
} attempt;

static void take_whole(void *data) {
    attempt *a = data;
    *a->read = expression_take(a->read->memory, &a->rest, EXTENT_WHOLE, a->finder);
}

bool expression_of_name(arena *memory, const char *name, const variable_finder *finder,
                        expression *read) {
    source *in = ARENA_NEW(memory, source);
    *in = (source){"a proposition's name", name, strlen(name)};
    *read = (expression){.memory = memory};
    attempt a = {{in, 0, in->length}, finder, read};
    fault caught;
    ltlearn_result result = fault_guard(NULL, take_whole, &a, &caught);
    if (result != LTLEARN_OK && result != LTLEARN_BAD_INPUT) {
        fault_forward(&caught);
    }
    /* A name such as ` a` or `(a)` is not the variable a. */
    return result == LTLEARN_OK && a.rest.start == in->length && expression_is_condition(read) &&
           (expression_root(read)->kind != EXPR_WORD || expression_root(read)->quote ||
            is_path(name));
}
