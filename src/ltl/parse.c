#include "ltl/parse.h"

#include <string.h>

#include "base/budget.h"
#include "ltl/comparison.h"
#include "ltl/doubts.h"

/* A binary connective that waits for its right operand. */
typedef struct {
    connective kind;
    uint32_t left;
    size_t start, at; /* of that operand, and of the connective */
    bool is_doubtful;
} pending;

typedef struct {
    arena *memory;
    const formula_context *context;
    lexer text;
    const hole_reader *holes; /* or NULL */
    VEC(written_node) nodes;
    VEC(pending) waiting;
    comparison_reader comparisons;
    doubts chains;
    text quoted;
    size_t negated; /* the offset of the latest operand of a negation, or 0 */
    unsigned depth;
    bool has_numbered_names;
} parser;

static span ahead(const parser *p, size_t length) {
    return (span){p->text.in, p->text.at, p->text.at + length};
}

static bool take(parser *p, char c) {
    bool is_there = lexer_has(&p->text, p->text.at, c);
    lexer_advance(&p->text, is_there);
    return is_there;
}

/* Those of NuSMV and Spot. */
static void refuse_past_operator(parser *p, const char *letters) {
    char letter = p->text.in->chars[p->text.at];
    if (token_at(&p->text, p->text.at).length == 1 && strchr(letters, letter) &&
        lexer_operand_follows(&p->text, 1)) {
        SPAN_RAISE(ahead(p, 0), "%c is a past operator, and those are not supported", letter);
    }
}

static void expect(parser *p, char c) {
    if (!take(p, c)) {
        SPAN_RAISE(ahead(p, 0), "expected an operator or '%c'", c);
    }
}

static uint32_t add_node(parser *p, ltl_op op, uint32_t left, uint32_t right, size_t at) {
    VEC_PUSH(p->memory, p->nodes, (written_node){op, left, right, NO_HOLE, at});
    return (uint32_t)p->nodes.count - 1;
}

static uint32_t add_unary(parser *p, ltl_op op, uint32_t operand, size_t at) {
    return add_node(p, op, operand, NO_NODE, at);
}

/* No operand is used twice, so that the nodes stay a tree. */
static uint32_t add_connective(parser *p, connective kind, uint32_t left, uint32_t right,
                               size_t at) {
    switch (kind) {
    case OP_NEXT: {
        bool is_weak = p->context->syntax == DIALECT_SPOT && p->context->finite;
        return add_unary(p, is_weak ? OP_WEAK_NEXT : OP_NEXT, left, at);
    }
    case CONNECTIVE_STRONG_NEXT:
        return add_unary(p, OP_NEXT, left, at);
    case CONNECTIVE_LAST:
        return add_unary(p, OP_NOT, add_unary(p, OP_NEXT, add_unary(p, OP_TRUE, NO_NODE, at), at),
                         at);
    case CONNECTIVE_XOR:
        return add_unary(p, OP_NOT, add_node(p, OP_IFF, left, right, at), at);
    case CONNECTIVE_XNOR:
        return add_node(p, OP_IFF, left, right, at);
    case CONNECTIVE_BIT_AND:
    case CONNECTIVE_BIT_OR:
        return add_node(p, kind == CONNECTIVE_BIT_AND ? OP_AND : OP_OR, left, right, at);
    case CONNECTIVE_STRONG_RELEASE:
        left = add_unary(p, OP_NOT, left, at);
        right = add_unary(p, OP_NOT, right, at);
        return add_unary(p, OP_NOT, add_node(p, OP_WEAK_UNTIL, left, right, at), at);
    case CONNECTIVE_LEADS_TO:
        right = add_unary(p, OP_EVENTUALLY, right, at);
        return add_unary(p, OP_ALWAYS, add_node(p, OP_IMPLIES, left, right, at), at);
    default:
        return add_node(p, (ltl_op)kind, left, right, at);
    }
}

static uint32_t parse_chain(parser *p);
static uint32_t parse_operand(parser *p);

/* The name takes so many bytes as it is written. */
static uint32_t parse_name(parser *p, const char *chars, size_t length, size_t written) {
    uint32_t found = word_known(&p->text.words, chars, length);
    if (found == NOT_FOUND) {
        found = word_admit(&p->text.words, ahead(p, written), chars, length);
    }
    uint32_t node = add_unary(p, OP_ATOM, found, p->text.at);
    lexer_advance(&p->text, written);
    return node;
}

static uint32_t add_stated(parser *p, stated_proposition stated, size_t at) {
    uint32_t atom = add_unary(p, OP_ATOM, stated.proposition, at);
    return stated.is_negated ? add_unary(p, OP_NOT, atom, at) : atom;
}

/* The links of `0 < x < 5` and the cases of `x in {1, 2}` are each a proposition. */
static uint32_t add_expression(parser *p, const expression *e, const expr_node *node, size_t at) {
    if (node->kind == EXPR_NOT) {
        return add_unary(p, OP_NOT, add_expression(p, e, expr_operand(e, node, 0), at), at);
    }
    if (node->kind == EXPR_AND || node->kind == EXPR_OR) {
        uint32_t left = add_expression(p, e, expr_operand(e, node, 0), at);
        uint32_t right = add_expression(p, e, expr_operand(e, node, 1), at);
        return add_node(p, node->kind == EXPR_AND ? OP_AND : OP_OR, left, right, at);
    }
    expression part = expression_part(e, node);
    return add_stated(p, comparison_resolve(&p->comparisons, &part), at);
}

/* NO_NODE if the reader takes none. */
static uint32_t parse_comparison(parser *p, bool (*taker)(comparison_reader *, expression *)) {
    size_t at = p->text.at;
    expression e;
    if (!taker(&p->comparisons, &e)) {
        return NO_NODE;
    }
    if (p->context->syntax == DIALECT_SPIN && at && at == p->negated && e.nodes.count > 1) {
        source_raise(p->text.in, at,
                     "to Spin, !x == y negates only x; write !(x == y) or (!x) == y");
    }
    return add_expression(p, &e, expression_root(&e), at);
}

static uint32_t parse_quoted(parser *p) {
    span place = ahead(p, p->text.end - p->text.at);
    size_t end = name_unquote(place, &p->quoted);
    stated_proposition stated;
    if (word_known(&p->text.words, p->quoted.chars, p->quoted.length) == NOT_FOUND &&
        comparison_of_name(&p->comparisons, place, text_string(&p->quoted), &stated)) {
        lexer_advance(&p->text, end - place.start);
        return add_stated(p, stated, place.start);
    }
    return parse_name(p, p->quoted.chars, p->quoted.length, end - p->text.at);
}

/* A connective of this length that comes before its operands. */
static uint32_t parse_application(parser *p, connective kind, size_t length, unsigned arity) {
    size_t at = p->text.at;
    lexer_advance(&p->text, length);
    p->negated = kind == OP_NOT ? p->text.at : 0;
    if (arity < 2) {
        return add_connective(p, kind, arity ? parse_operand(p) : NO_NODE, NO_NODE, at);
    }
    expect(p, '(');
    uint32_t left = parse_chain(p);
    expect(p, ',');
    uint32_t right = parse_chain(p);
    expect(p, ')');
    return add_connective(p, kind, left, right, at);
}

static uint32_t parse_hole(parser *p) {
    span rest = ahead(p, p->text.end - p->text.at);
    unsigned arity = 0;
    uint32_t hole = p->holes->read(p->holes->data, &rest, &arity);
    uint32_t node = parse_application(p, OP_ATOM, rest.start - p->text.at, arity);
    p->nodes.items[node].hole = hole;
    return node;
}

/* Whether the token is a connective here, although a proposition may have the same name. */
static bool is_application(parser *p, token head, bool is_known) {
    lexer *l = &p->text;
    switch (connective_arity(head.kind)) {
    case 0:
        return word_is_constant(&l->words, head.kind) && !(head.yields && is_known);
    case 1:
        return !(is_known || head.yields || (head.kind == OP_WEAK_NEXT && p->context->collector)) ||
               lexer_operand_follows(l, head.length);
    default:
        return lexer_has(l, lexer_after_blanks(l, l->at + head.length), '(');
    }
}

/* A word that is no known name, such as GFa. */
static uint32_t parse_glued(parser *p, size_t length) {
    size_t at = p->text.at;
    const char *word = p->text.in->chars + at;
    size_t first = word_first_operator(word, length);
    if (first && lexer_operand_follows(&p->text, length)) {
        return parse_application(p, operator_spelt(word, first), first, 1);
    }
    size_t letters = word_split(&p->text.words, ahead(p, length));
    if (!letters) {
        return parse_name(p, word, length, length);
    }
    lexer_advance(&p->text, letters);
    uint32_t node = parse_operand(p);
    while (letters-- > 0) {
        node = add_connective(p, operator_spelt(word + letters, 1), node, NO_NODE, at + letters);
    }
    return node;
}

/* As the events of a log may be. */
static bool names_are_numbers(const formula_context *context) {
    for (uint32_t i = 0; !context->collector && i < interner_count(context->names); i++) {
        char first = *interner_string(context->names, i);
        if (first >= '0' && first <= '9') {
            return true;
        }
    }
    return false;
}

static uint32_t parse_token(parser *p) {
    token head = token_at(&p->text, p->text.at);
    const char *chars = p->text.in->chars + p->text.at;
    bool is_known = head.is_word && word_known(&p->text.words, chars, head.length) != NOT_FOUND;
    bool is_number = head.is_word && !identifier_length(chars, 1);
    bool is_event = is_number && !is_known && p->has_numbered_names;
    if (is_event && head.kind != OP_ATOM) {
        SPAN_RAISE(ahead(p, 0),
                   "write the constant as '%s', or a proposition of this name in quotes",
                   OPERATORS[head.kind].symbol);
    }
    if (is_application(p, head, is_known)) {
        return parse_application(p, head.kind, head.length, connective_arity(head.kind));
    }
    if (!head.is_word || (is_number && !is_known && !is_event)) {
        SPAN_RAISE(ahead(p, 0), "expected a formula");
    }
    refuse_past_operator(p, "HOYZ");
    return is_known || !dialect_glues(p->context->syntax)
               ? parse_name(p, chars, head.length, head.length)
               : parse_glued(p, head.length);
}

static uint32_t parse_operand(parser *p) {
    if (++p->depth > FORMULA_DEPTH_LIMIT) {
        raise_too_deep(p->text.in, p->text.at);
    }
    uint32_t node = parse_comparison(p, comparison_take);
    if (node != NO_NODE) {
        p->depth--;
        return node;
    }
    if (take(p, '(')) {
        node = parse_chain(p);
        expect(p, ')');
    } else if (p->holes && lexer_has(&p->text, p->text.at, '?')) {
        node = parse_hole(p);
    } else {
        node = lexer_has(&p->text, p->text.at, '"') ? parse_quoted(p) : parse_token(p);
    }
    p->depth--;
    return node;
}

/* Whether to warn that `later`, which is at hand, takes the operand after `earlier`. */
static bool is_doubtful(parser *p, connective earlier, connective later) {
    const formula_context *c = p->context;
    if (c->syntax == DIALECT_LTLF2DFA && earlier == OP_IFF && later == OP_IFF) {
        SPAN_RAISE(ahead(p, 0), "to LTLf2DFA, a chain of <-> says that all its operands are equal; "
                                "write that as (a <-> b) & (b <-> c)");
    }
    return c->syntax == DIALECT_OWN && c->note && !c->collector &&
           doubts_arise(&p->chains, earlier, later);
}

/* Operands with binary operators between them, on a stack of its own so that length is no depth. */
static uint32_t parse_chain(parser *p) {
    size_t base = p->waiting.count;
    for (;;) {
        budget_poll();
        size_t start = p->text.at;
        uint32_t node = parse_operand(p);
        token next = token_at(&p->text, p->text.at);
        while (p->waiting.count > base &&
               dialect_binds_first(p->context->syntax, p->waiting.items[p->waiting.count - 1].kind,
                                   next.kind)) {
            pending top = p->waiting.items[--p->waiting.count];
            node = add_connective(p, top.kind, top.left, node, top.at);
            start = top.start;
            if (top.is_doubtful) {
                VEC_PUSH(p->memory, p->chains.groups, (span){p->text.in, start, p->text.at});
            }
        }
        if (connective_arity(next.kind) < 2) {
            refuse_past_operator(p, "ST");
            return node;
        }
        bool doubt = p->waiting.count > base &&
                     is_doubtful(p, p->waiting.items[p->waiting.count - 1].kind, next.kind);
        VEC_PUSH(p->memory, p->waiting, (pending){next.kind, node, start, p->text.at, doubt});
        lexer_advance(&p->text, next.length);
    }
}

written_formula formula_read(arena *memory, span written, const formula_context *context,
                             const hole_reader *holes) {
    parser p = {.memory = memory,
                .context = context,
                .text = {written.in,
                         written.start,
                         written.end,
                         {context, {.memory = memory}},
                         .has_holes = holes != NULL},
                .holes = holes,
                .chains = {.memory = memory},
                .quoted = {.memory = memory},
                .has_numbered_names = names_are_numbers(context)};
    lexer_advance(&p.text, 0);
    bool is_braced = lexer_skip_opening(&p.text);
    p.comparisons = (comparison_reader){.text = &p.text, .memory = memory};
    if (parse_comparison(&p, comparison_take_all) == NO_NODE) {
        parse_chain(&p);
    }
    if (is_braced) {
        expect(&p, '}');
    }
    take(&p, ';');
    if (p.text.at < p.text.end) {
        SPAN_RAISE(ahead(&p, 0), "expected an operator or the end of the formula");
    }
    doubts_report(&p.chains, written, context);
    return (written_formula){p.nodes.items, (uint32_t)p.nodes.count};
}

formula formula_parse(arena *memory, span written, const formula_context *context) {
    arena *scratch = arena_child(memory);
    written_formula tree = formula_read(scratch, written, context, NULL);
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
