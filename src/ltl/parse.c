#include "ltl/parse.h"

#include <string.h>

#include "base/budget.h"
#include "ltl/word.h"

enum {
    LONGEST_SYMBOL = 3
};

/* A binary operator that waits for its right operand. */
typedef struct {
    ltl_op op;
    uint32_t left;
    size_t at;
} pending;

typedef struct {
    arena *memory;
    const source *in;
    size_t at, end; /* `at` is never on a blank */
    vocabulary words;
    const hole_reader *holes; /* or NULL */
    VEC(written_node) nodes;
    VEC(pending) waiting;
    text quoted;
    unsigned depth;
} parser;

/* A word or a symbol. `op` is OP_ATOM unless it spells an operator. */
typedef struct {
    size_t length;
    ltl_op op;
} token;

static size_t after_blanks(const parser *p, size_t at) {
    while (at < p->end && strchr(" \t\n", p->in->chars[at])) {
        at++;
    }
    return at;
}

static void advance(parser *p, size_t length) {
    p->at = after_blanks(p, p->at + length);
}

static bool is_at(const parser *p, size_t at, char c) {
    return at < p->end && p->in->chars[at] == c;
}

static token token_at(const parser *p, size_t at) {
    const char *chars = p->in->chars + at;
    size_t left = p->end - at;
    static const char strong_next[] = "X[!]"; /* Spot's name for our X */
    if (left >= strlen(strong_next) && memcmp(strong_next, chars, strlen(strong_next)) == 0) {
        return (token){strlen(strong_next), OP_NEXT};
    }
    size_t length = identifier_length(chars, left);
    if (length) {
        return (token){length, operator_spelt(chars, length)};
    }
    for (length = left < LONGEST_SYMBOL ? left : LONGEST_SYMBOL; length > 0; length--) {
        ltl_op op = operator_spelt(chars, length);
        if (op != OP_ATOM) {
            return (token){length, op};
        }
    }
    return (token){0, OP_ATOM};
}

static void expect(parser *p, char c) {
    if (!is_at(p, p->at, c)) {
        source_raise(p->in, p->at, "expected an operator or '%c'", c);
    }
    advance(p, 1);
}

static uint32_t add_node(parser *p, ltl_op op, uint32_t left, uint32_t right, size_t at) {
    VEC_PUSH(p->memory, p->nodes, (written_node){op, left, right, NO_HOLE, at});
    return (uint32_t)p->nodes.count - 1;
}

static bool starts_hole(const parser *p, size_t at) {
    return p->holes && is_at(p, at, '?');
}

static bool starts_operand(const parser *p, size_t at) {
    token next = token_at(p, at);
    return is_at(p, at, '(') || is_at(p, at, '"') || starts_hole(p, at) ||
           (next.length && !OPERATORS[next.op].precedence);
}

static uint32_t parse_chain(parser *p);
static uint32_t parse_operand(parser *p);

static uint32_t parse_quoted(parser *p) {
    size_t end = name_unquote((span){p->in, p->at, p->end}, &p->quoted);
    uint32_t found = word_known(&p->words, p->quoted.chars, p->quoted.length);
    if (found == NOT_FOUND && p->words.collector) {
        found = interner_add(p->words.collector->names, p->quoted.chars, p->quoted.length);
    }
    if (found == NOT_FOUND) {
        name_raise_unknown(p->in, p->at, p->quoted.chars, p->quoted.length, p->words.names);
    }
    uint32_t node = add_node(p, OP_ATOM, found, NO_NODE, p->at);
    advance(p, end - p->at);
    return node;
}

/* An operator that comes before its operands. */
static uint32_t parse_application(parser *p, token head, unsigned arity) {
    size_t at = p->at;
    advance(p, head.length);
    if (arity < 2) {
        return add_node(p, head.op, arity ? parse_operand(p) : NO_NODE, NO_NODE, at);
    }
    expect(p, '(');
    uint32_t left = parse_chain(p);
    expect(p, ',');
    uint32_t right = parse_chain(p);
    expect(p, ')');
    return add_node(p, head.op, left, right, at);
}

static uint32_t parse_hole(parser *p) {
    span rest = {p->in, p->at, p->end};
    unsigned arity = 0;
    uint32_t hole = p->holes->read(p->holes->data, &rest, &arity);
    uint32_t node = parse_application(p, (token){rest.start - p->at, OP_ATOM}, arity);
    p->nodes.items[node].hole = hole;
    return node;
}

/* Whether the token is an operator here, although a proposition may have the same name. */
static bool is_application(const parser *p, token head, bool is_name) {
    size_t next = after_blanks(p, p->at + head.length);
    switch (OPERATORS[head.op].arity) {
    case 0:
        return head.op != OP_ATOM;
    case 1:
        return !is_name || starts_operand(p, next);
    default:
        return is_at(p, next, '(');
    }
}

/* A word that is no known name, such as GFa. */
static uint32_t parse_glued(parser *p, size_t length) {
    size_t at = p->at;
    size_t first = word_first_operator(p->in->chars + at, length);
    if (first && starts_operand(p, after_blanks(p, at + length))) {
        return parse_application(p, (token){first, operator_spelt(p->in->chars + at, first)}, 1);
    }
    size_t letters = word_split(p->memory, &p->words, (span){p->in, at, at + length});
    advance(p, letters);
    uint32_t node = parse_operand(p);
    for (size_t letter = at + letters; letter-- > at;) {
        node = add_node(p, operator_spelt(p->in->chars + letter, 1), node, NO_NODE, letter);
    }
    return node;
}

static uint32_t parse_token(parser *p) {
    token head = token_at(p, p->at);
    const char *chars = p->in->chars + p->at;
    bool is_word = identifier_length(chars, head.length) > 0;
    uint32_t found = is_word ? word_known(&p->words, chars, head.length) : NOT_FOUND;
    bool may_be_new = p->words.collector && op_yields(head.op);
    if (is_application(p, head, found != NOT_FOUND || may_be_new)) {
        return parse_application(p, head, OPERATORS[head.op].arity);
    }
    if (found != NOT_FOUND) {
        uint32_t node = add_node(p, OP_ATOM, found, NO_NODE, p->at);
        advance(p, head.length);
        return node;
    }
    if (!is_word) {
        source_raise(p->in, p->at, "expected a formula");
    }
    return parse_glued(p, head.length);
}

static uint32_t parse_operand(parser *p) {
    if (++p->depth > FORMULA_DEPTH_LIMIT) {
        raise_too_deep(p->in, p->at);
    }
    uint32_t node = NO_NODE;
    if (is_at(p, p->at, '(')) {
        advance(p, 1);
        node = parse_chain(p);
        expect(p, ')');
    } else if (starts_hole(p, p->at)) {
        node = parse_hole(p);
    } else {
        node = is_at(p, p->at, '"') ? parse_quoted(p) : parse_token(p);
    }
    p->depth--;
    return node;
}

/* Whether `earlier` takes the operand that stands between the two. */
static bool binds_first(ltl_op earlier, ltl_op later) {
    return OPERATORS[earlier].precedence > OPERATORS[later].precedence ||
           (earlier == later && op_groups_left(later));
}

/* Operands with binary operators between them, on a stack of its own so that length is no depth. */
static uint32_t parse_chain(parser *p) {
    size_t base = p->waiting.count;
    for (;;) {
        budget_poll();
        uint32_t node = parse_operand(p);
        token next = token_at(p, p->at);
        while (p->waiting.count > base &&
               binds_first(p->waiting.items[p->waiting.count - 1].op, next.op)) {
            pending top = p->waiting.items[--p->waiting.count];
            node = add_node(p, top.op, top.left, node, top.at);
        }
        if (!OPERATORS[next.op].precedence) {
            return node;
        }
        VEC_PUSH(p->memory, p->waiting, (pending){next.op, node, p->at});
        advance(p, next.length);
    }
}

static written_formula parse_whole(arena *memory, span written, vocabulary words,
                                   const hole_reader *holes) {
    parser p = {.memory = memory,
                .in = written.in,
                .at = written.start,
                .end = written.end,
                .words = words,
                .holes = holes,
                .quoted = {.memory = memory}};
    advance(&p, 0);
    parse_chain(&p);
    if (p.at < p.end) {
        source_raise(p.in, p.at, "expected an operator or the end of the formula");
    }
    return (written_formula){p.nodes.items, (uint32_t)p.nodes.count};
}

written_formula formula_read(arena *memory, span written, const interner *names,
                             const hole_reader *holes) {
    return parse_whole(memory, written, (vocabulary){names, NULL}, holes);
}

void formula_collect_names(arena *scratch, span written, const name_collector *collector) {
    parse_whole(scratch, written, (vocabulary){collector->names, collector}, NULL);
}

formula formula_parse(arena *memory, span written, const interner *names) {
    arena *scratch = arena_child(memory);
    written_formula tree = formula_read(scratch, written, names, NULL);
    formula_pool pool = pool_new(scratch, false);
    uint32_t *numbers = ARENA_ARRAY(scratch, uint32_t, tree.count);
    for (uint32_t i = 0; i < tree.count; i++) {
        written_node node = tree.nodes[i];
        numbers[i] = pool_mapped(&pool, (ltl_node){node.op, node.left, node.right}, numbers);
    }
    formula parsed = pool_extract(memory, &pool, numbers[tree.count - 1]);
    arena_free(scratch);
    return parsed;
}
