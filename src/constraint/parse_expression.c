/* Formulas and expressions, by precedence climbing. Like Alloy, the grammar does not tell the two
 * apart, and `let` or a quantifier may be the last operand of any operator. */
#include <string.h>

#include "constraint/parser.h"

typedef enum level {
    LEVEL_NONE,
    LEVEL_OR,
    LEVEL_IFF,
    LEVEL_IMPLIES,
    LEVEL_AND,
    LEVEL_NOT,
    LEVEL_COMPARE,
    LEVEL_UNION,
    LEVEL_COUNT,
    LEVEL_OVERRIDE,
    LEVEL_INTERSECT,
    LEVEL_ARROW,
    LEVEL_DOMAIN,
    LEVEL_RANGE,
    LEVEL_JOIN,
    LEVEL_CLOSURE
} level;

static const level INFIX[TOKEN_KINDS] = {
    [TOKEN_OR] = LEVEL_OR,
    [TOKEN_IFF] = LEVEL_IFF,
    [TOKEN_IMPLIES] = LEVEL_IMPLIES,
    [TOKEN_AND] = LEVEL_AND,
    [TOKEN_IN] = LEVEL_COMPARE,
    [TOKEN_EQUAL] = LEVEL_COMPARE,
    [TOKEN_LESS] = LEVEL_COMPARE,
    [TOKEN_GREATER] = LEVEL_COMPARE,
    [TOKEN_AT_MOST] = LEVEL_COMPARE,
    [TOKEN_AT_LEAST] = LEVEL_COMPARE,
    [TOKEN_PLUS] = LEVEL_UNION,
    [TOKEN_MINUS] = LEVEL_UNION,
    [TOKEN_OVERRIDE] = LEVEL_OVERRIDE,
    [TOKEN_INTERSECT] = LEVEL_INTERSECT,
    [TOKEN_ARROW] = LEVEL_ARROW,
    [TOKEN_DOMAIN] = LEVEL_DOMAIN,
    [TOKEN_RANGE] = LEVEL_RANGE,
    [TOKEN_DOT] = LEVEL_JOIN,
    [TOKEN_OPEN_SQUARE] = LEVEL_JOIN,
};

/* The loosest operator that a prefix operator's operand may hold. */
static const level OPERAND[TOKEN_KINDS] = {
    [TOKEN_NOT] = LEVEL_NOT,       [TOKEN_SOME] = LEVEL_UNION,    [TOKEN_NO] = LEVEL_UNION,
    [TOKEN_ONE] = LEVEL_UNION,     [TOKEN_LONE] = LEVEL_UNION,    [TOKEN_COUNT] = LEVEL_COUNT,
    [TOKEN_TILDE] = LEVEL_CLOSURE, [TOKEN_CARET] = LEVEL_CLOSURE, [TOKEN_STAR] = LEVEL_CLOSURE,
};

/* An operand of an associative operator, and the word before it. */
typedef struct {
    const token *word;
    const syntax *operand;
} chain_link;

static const syntax *parse_level(parser *p, level loosest);

/* The tree is balanced, so a chain may be long. */
static const syntax *chain_join(parser *p, token_kind op, const chain_link *links, size_t count) {
    if (count == 1) {
        return links->operand;
    }
    size_t half = (count + 1) / 2;
    const syntax *a = chain_join(p, op, links, half);
    const syntax *b = chain_join(p, op, links + half, count - half);
    return syntax_new(
        p, (syntax){.kind = SYNTAX_BINARY, .op = op, .word = links[half].word, .a = a, .b = b});
}

static syntax *operation(parser *p, syntax_kind kind, const token *word, const syntax *a,
                         const syntax *b) {
    return syntax_new(p, (syntax){.kind = kind, .op = word->kind, .word = word, .a = a, .b = b});
}

/* Tells `some a, b: S | f` from `some a`, and a comprehension from a block. */
static bool starts_declaration(const token *at) {
    if (at->kind == TOKEN_DISJ) {
        return at[1].kind != TOKEN_OPEN_SQUARE;
    }
    while (at->kind == TOKEN_NAME && at[1].kind == TOKEN_COMMA) {
        at += 2;
    }
    return at->kind == TOKEN_NAME && at[1].kind == TOKEN_COLON;
}

const syntax *parse_block(parser *p) {
    const token *opening = parser_expect(p, TOKEN_OPEN_BRACE, "'{'");
    VEC(chain_link) run = {0};
    while (p->next->kind != TOKEN_CLOSE_BRACE && p->next->kind != TOKEN_END) {
        const token *first = p->next;
        VEC_PUSH(p->memory, run, (chain_link){first, parse_expression(p)});
    }
    parser_close(p, opening);
    return run.count ? chain_join(p, TOKEN_AND, run.items, run.count)
                     : operation(p, SYNTAX_TRUE, opening, NULL, NULL);
}

static const syntax *parse_body(parser *p) {
    if (p->next->kind == TOKEN_OPEN_BRACE) {
        return parse_block(p);
    }
    parser_expect(p, TOKEN_BAR, "'|' or '{'");
    return parse_expression(p);
}

static const syntax *parse_quantifier(parser *p) {
    const token *word = p->next++;
    syntax node = {.kind = SYNTAX_QUANTIFIER, .op = word->kind, .word = word};
    parse_declarations(p, &node.variables);
    bool comprehension = word->kind == TOKEN_OPEN_BRACE;
    node.a = comprehension && p->next->kind == TOKEN_CLOSE_BRACE
                 ? operation(p, SYNTAX_TRUE, word, NULL, NULL)
                 : parse_body(p);
    if (comprehension) {
        parser_close(p, word);
    }
    return syntax_new(p, node);
}

static const syntax *parse_let(parser *p) {
    parser_descend(p);
    const token *name = parser_expect(p, TOKEN_NAME, "the name of a variable");
    parser_expect(p, TOKEN_EQUAL, "'='");
    const syntax *value = parse_expression(p);
    const syntax *body = parser_accept(p, TOKEN_COMMA) ? parse_let(p) : parse_body(p);
    p->depth--;
    return operation(p, SYNTAX_LET, name, value, body);
}

static const syntax *parse_objective(parser *p) {
    const token *word = p->next++;
    uint32_t priority = parse_priority(p);
    const syntax *set = NULL;
    if (starts_declaration(p->next)) {
        syntax members = {.kind = SYNTAX_QUANTIFIER, .op = TOKEN_OPEN_BRACE, .word = word};
        parse_declarations(p, &members.variables);
        members.a = parse_body(p);
        set = syntax_new(p, members);
    }
    syntax *node =
        operation(p, SYNTAX_OBJECTIVE, word, set ? set : parse_level(p, LEVEL_UNION), NULL);
    node->number = priority;
    return node;
}

static const syntax *parse_disjoint(parser *p) {
    syntax node = {.kind = SYNTAX_DISJOINT, .word = p->next++};
    const token *opening = parser_expect(p, TOKEN_OPEN_SQUARE, "'['");
    do {
        VEC_PUSH(p->memory, node.variables, (declaration){.domain = parse_expression(p)});
    } while (parser_accept(p, TOKEN_COMMA));
    parser_close(p, opening);
    return syntax_new(p, node);
}

/* e[a, b] is b.(a.e), whether e is a relation or a function. */
static const syntax *parse_arguments(parser *p, const syntax *target) {
    const token *opening = p->next++;
    if (p->next->kind != TOKEN_CLOSE_SQUARE && p->next->kind != TOKEN_CLOSE_ROUND) {
        do {
            target = operation(p, SYNTAX_JOIN, opening, parse_expression(p), target);
        } while (parser_accept(p, TOKEN_COMMA));
    }
    parser_close(p, opening);
    return target;
}

/* A round bracket makes a call only if it touches the name: after a space it starts the block's
 * next formula. */
static bool starts_round_call(const parser *p) {
    const token *before = p->next - 1;
    return p->next->kind == TOKEN_OPEN_ROUND && before->kind == TOKEN_NAME &&
           before->place.end == p->next->place.start;
}

static const syntax *parse_name(parser *p) {
    const token *word = p->next;
    if (word->kind == TOKEN_NAME && strcmp(word->text, "sum") == 0 &&
        starts_declaration(word + 1)) {
        return parse_quantifier(p);
    }
    if (word[1].kind == TOKEN_NAME && starts_declaration(word + 1)) {
        SPAN_RAISE(
            word->place,
            "the quantifier '%s' is not supported; there are all, some, no, one, lone and sum",
            word->text);
    }
    return operation(p, SYNTAX_NAME, p->next++, NULL, NULL);
}

static const syntax *parse_literal_number(parser *p) {
    const token *word = p->next;
    bool negative = parser_accept(p, TOKEN_MINUS) != NULL;
    syntax *node = operation(p, SYNTAX_NUMBER, word, NULL, NULL);
    node->number = negative ? -parse_number(p) : parse_number(p);
    return node;
}

static const syntax *parse_bracketed(parser *p) {
    const token *opening = p->next++;
    const syntax *inner = parse_expression(p);
    parser_close(p, opening);
    return inner;
}

static const syntax *parse_operand(parser *p) {
    const token *word = p->next;
    level inner = OPERAND[word->kind];
    if (word->kind == TOKEN_ALL || (inner == LEVEL_UNION && starts_declaration(word + 1))) {
        return parse_quantifier(p);
    }
    if (inner != LEVEL_NONE) {
        p->next++;
        return operation(p, SYNTAX_UNARY, word, parse_level(p, inner), NULL);
    }
    switch (word->kind) {
    case TOKEN_NAME:
    case TOKEN_QUOTED:
        return parse_name(p);
    case TOKEN_AT:
        p->next++;
        return operation(p, SYNTAX_FIELD,
                         parser_expect(p, TOKEN_NAME, "'l', 'r', 'alike' or an operator's set"),
                         NULL, NULL);
    case TOKEN_MINUS:
    case TOKEN_NUMBER:
        return parse_literal_number(p);
    case TOKEN_OPEN_ROUND:
        return parse_bracketed(p);
    case TOKEN_OPEN_BRACE:
        return starts_declaration(word + 1) ? parse_quantifier(p) : parse_block(p);
    case TOKEN_LET:
        p->next++;
        return parse_let(p);
    case TOKEN_DISJ:
        return parse_disjoint(p);
    case TOKEN_MINSOME:
    case TOKEN_MAXSOME:
    case TOKEN_SOFTNO:
        return parse_objective(p);
    default:
        parser_fail(p, "a formula or an expression");
    }
}

static const syntax *parse_implication(parser *p, const syntax *condition) {
    const token *word = p->next++;
    const syntax *then = parse_level(p, LEVEL_IMPLIES);
    if (!parser_accept(p, TOKEN_ELSE)) {
        return operation(p, SYNTAX_BINARY, word, condition, then);
    }
    const syntax *otherwise = parse_level(p, LEVEL_IMPLIES);
    return syntax_new(
        p, (syntax){.kind = SYNTAX_IF, .word = word, .a = condition, .b = then, .c = otherwise});
}

/* A run of one associative operator, or of `-`, where a - b - c is a - (b + c). */
static const syntax *parse_run(parser *p, const syntax *first) {
    const token *word = p->next;
    VEC(chain_link) run = {0};
    VEC_PUSH(p->memory, run, (chain_link){word, first});
    while (p->next->kind == word->kind) {
        const token *between = p->next++;
        VEC_PUSH(p->memory, run, (chain_link){between, parse_level(p, INFIX[word->kind] + 1)});
    }
    if (word->kind == TOKEN_MINUS) {
        const syntax *removed = chain_join(p, TOKEN_PLUS, run.items + 1, run.count - 1);
        return operation(p, SYNTAX_BINARY, word, first, removed);
    }
    return chain_join(p, word->kind, run.items, run.count);
}

static void skip_arrow_multiplicity(parser *p) {
    const token *word = parse_multiplicity(p);
    if (word && !p->in_type) {
        SPAN_RAISE(word->place, "a multiplicity on '->' is not supported here; use a quantifier");
    }
}

static const syntax *parse_infix(parser *p, const syntax *left) {
    const token *negation = parser_accept(p, TOKEN_NOT);
    if (negation) {
        return operation(p, SYNTAX_UNARY, negation, parse_infix(p, left), NULL);
    }
    skip_arrow_multiplicity(p);
    const token *word = p->next;
    switch (word->kind) {
    case TOKEN_OPEN_ROUND:
    case TOKEN_OPEN_SQUARE:
        return parse_arguments(p, left);
    case TOKEN_IMPLIES:
        return parse_implication(p, left);
    case TOKEN_OR:
    case TOKEN_AND:
    case TOKEN_PLUS:
    case TOKEN_MINUS:
    case TOKEN_INTERSECT:
    case TOKEN_OVERRIDE:
        return parse_run(p, left);
    default:
        p->next++;
        if (word->kind == TOKEN_ARROW) {
            skip_arrow_multiplicity(p);
        }
        return operation(p, word->kind == TOKEN_DOT ? SYNTAX_JOIN : SYNTAX_BINARY, word, left,
                         parse_level(p, INFIX[word->kind] + 1));
    }
}

/* The level of the operator that comes next, which may take two tokens. */
static level infix_level(const parser *p) {
    parser ahead = *p;
    if (parser_accept(&ahead, TOKEN_NOT)) {
        return INFIX[ahead.next->kind] == LEVEL_COMPARE ? LEVEL_COMPARE : LEVEL_NONE;
    }
    if (parse_multiplicity(&ahead)) {
        return ahead.next->kind == TOKEN_ARROW ? LEVEL_ARROW : LEVEL_NONE;
    }
    return starts_round_call(p) ? LEVEL_JOIN : INFIX[p->next->kind];
}

/* The node, placed over all that was read for it, brackets included. */
static const syntax *placed(parser *p, const syntax *node, const token *first) {
    span read = {first->place.in, first->place.start, p->next[-1].place.end};
    if (node->place.start == read.start && node->place.end == read.end) {
        return node;
    }
    syntax *copy = arena_copy(p->memory, node, 1, sizeof *node);
    copy->place = read;
    return copy;
}

static const syntax *parse_level(parser *p, level loosest) {
    parser_descend(p);
    const token *first = p->next;
    const syntax *left = placed(p, parse_operand(p), first);
    while (infix_level(p) >= loosest) {
        left = placed(p, parse_infix(p, left), first);
    }
    p->depth--;
    return left;
}

const syntax *parse_expression(parser *p) {
    return parse_level(p, LEVEL_OR);
}
