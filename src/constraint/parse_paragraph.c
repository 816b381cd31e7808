/* Facts, functions, predicates and named nodes. */
#include <string.h>

#include "base/suggest.h"
#include "constraint/parser.h"
#include "ltl/name.h"

static const char OTHER_PARAGRAPHS[] = "abstract assert check enum module open run var";
static const char *const OPENING_WORDS[] = {"fact", "soft", "fun", "pred"};

static paragraph parse_fact(parser *p) {
    paragraph read = {.kind = PARAGRAPH_FACT};
    if (parser_accept(p, TOKEN_SOFT)) {
        read.kind = PARAGRAPH_SOFT_FACT;
        read.priority = parse_priority(p);
    }
    parser_expect(p, TOKEN_FACT, "'fact'");
    if (!parser_accept(p, TOKEN_NAME)) {
        parser_accept(p, TOKEN_QUOTED);
    }
    read.body = parse_block(p);
    return read;
}

/* In `fun Set.name`, the set is the domain of a first parameter `this`. */
static void parse_receiver(parser *p, paragraph *read) {
    token *self = arena_copy(p->memory, read->name, 1, sizeof(token));
    self->text = "this";
    const syntax *domain = syntax_new(p, (syntax){.kind = SYNTAX_NAME, .word = read->name});
    VEC_PUSH(p->memory, read->parameters, (declaration){.name = self, .domain = domain});
    read->name = parser_expect(p, TOKEN_NAME, "a name");
}

static void parse_parameters(parser *p, paragraph *read) {
    if (p->next->kind != TOKEN_OPEN_SQUARE && p->next->kind != TOKEN_OPEN_ROUND) {
        return;
    }
    const token *opening = p->next++;
    if (p->next->kind != TOKEN_CLOSE_SQUARE && p->next->kind != TOKEN_CLOSE_ROUND) {
        parse_declarations(p, &read->parameters);
    }
    parser_close(p, opening);
}

static paragraph parse_function(parser *p) {
    paragraph read = {.kind = p->next++->kind == TOKEN_FUN ? PARAGRAPH_FUN : PARAGRAPH_PRED};
    read.name = parser_expect(p, TOKEN_NAME, "a name");
    if (parser_accept(p, TOKEN_DOT)) {
        parse_receiver(p, &read);
    }
    p->in_type = true;
    parse_parameters(p, &read);
    if (read.kind == PARAGRAPH_FUN && parser_accept(p, TOKEN_COLON)) {
        parse_multiplicity(p);
        read.result = parse_expression(p);
    }
    p->in_type = false;
    read.body = parse_block(p);
    return read;
}

/* There are no modules, so it says nothing. Before anything else it may be a name. */
static void skip_private(parser *p) {
    if (p->next->kind != TOKEN_NAME || strcmp(p->next->text, "private") != 0) {
        return;
    }
    parser ahead = *p;
    ahead.next++;
    bool has_multiplicity = parse_multiplicity(&ahead);
    token_kind after = ahead.next->kind;
    p->next +=
        after == TOKEN_SIG ||
        (!has_multiplicity && (after == TOKEN_FUN || after == TOKEN_PRED || after == TOKEN_LET));
}

/* What follows the names. */
static paragraph parse_sig_kind(parser *p, const token *first, token_kind multiplicity) {
    paragraph read = {.kind = PARAGRAPH_SUBSET,
                      .multiplicity = multiplicity,
                      .is_exact = parser_accept(p, TOKEN_EQUAL)};
    if (read.is_exact || parser_accept(p, TOKEN_IN)) {
        read.result = parse_expression(p);
        return read;
    }
    if (multiplicity != TOKEN_ONE && multiplicity != TOKEN_LONE) {
        SPAN_RAISE(first->place, "only 'one sig' and 'lone sig' can extend an operator, as each "
                                 "names one node; for a set of nodes, write 'sig S in T'");
    }
    parser_expect(p, TOKEN_EXTENDS, "'extends' and an operator");
    parser_accept(p, TOKEN_AT);
    read.kind = PARAGRAPH_SIG;
    read.parent = parser_expect(p, TOKEN_NAME, "an operator such as And or G");
    return read;
}

static void parse_sig(parser *p, paragraphs *out) {
    const token *first = p->next;
    token_kind multiplicity = parse_multiplicity(p) ? first->kind : TOKEN_SET;
    skip_private(p);
    p->next++;
    VEC(const token *) names = {0};
    do {
        VEC_PUSH(p->memory, names, parser_expect(p, TOKEN_NAME, "the name of a node"));
    } while (parser_accept(p, TOKEN_COMMA));
    paragraph read = parse_sig_kind(p, first, multiplicity);
    const token *opening = parser_expect(p, TOKEN_OPEN_BRACE, "'{}'");
    if (p->next->kind != TOKEN_CLOSE_BRACE && p->next->kind != TOKEN_END) {
        SPAN_RAISE(p->next->place, "fields are not supported; a fact about the node goes in a "
                                   "second block, as in {} { l = x0 }");
    }
    parser_close(p, opening);
    read.body = p->next->kind == TOKEN_OPEN_BRACE ? parse_block(p) : NULL;
    for (size_t i = 0; i < names.count; i++) {
        read.name = names.items[i];
        VEC_PUSH(p->memory, *out, read);
    }
}

static bool starts_sig(const parser *p) {
    parser ahead = *p;
    parse_multiplicity(&ahead);
    skip_private(&ahead);
    return ahead.next->kind == TOKEN_SIG;
}

/* Catches what is meant as a paragraph, before it is misread as a formula. */
static void refuse_other_paragraph(const token *word) {
    if (word->kind != TOKEN_NAME) {
        return;
    }
    token_kind after = word[1].kind;
    if (after != TOKEN_NAME && after != TOKEN_OPEN_BRACE && after != TOKEN_SIG &&
        after != TOKEN_ONE && after != TOKEN_FUN && after != TOKEN_PRED) {
        return;
    }
    if (name_is_listed(OTHER_PARAGRAPHS, word->text)) {
        SPAN_RAISE(
            word->place,
            "'%s' is not supported; the paragraphs are fact, soft fact, fun, pred, let and sig",
            word->text);
    }
    suggestion hint = {.typed = word->text, .length = strlen(word->text)};
    for (size_t i = 0; i < COUNT_OF(OPENING_WORDS); i++) {
        suggestion_offer(&hint, OPENING_WORDS[i]);
    }
    if (after == TOKEN_OPEN_BRACE && suggestion_if_close(&hint)) {
        SPAN_RAISE(word->place, "unknown paragraph '%s'; did you mean '%s'?", word->text,
                   hint.nearest);
    }
}

static void parse_macro_parameters(parser *p, paragraph *read) {
    const token *opening = p->next++;
    while (p->next->kind == TOKEN_NAME) {
        VEC_PUSH(p->memory, read->parameters, (declaration){.name = p->next++});
        if (!parser_accept(p, TOKEN_COMMA)) {
            break;
        }
    }
    parser_close(p, opening);
}

/* A `let` with a body is a formula, and so a fact. */
static paragraph parse_macro(parser *p) {
    const token *first = p->next++;
    paragraph read = {.kind = PARAGRAPH_MACRO,
                      .name = parser_expect(p, TOKEN_NAME, "the name of a variable")};
    if (p->next->kind == TOKEN_OPEN_SQUARE || p->next->kind == TOKEN_OPEN_ROUND) {
        parse_macro_parameters(p, &read);
    }
    if (p->next->kind == TOKEN_OPEN_BRACE) {
        read.body = parse_block(p);
        return read;
    }
    parser_expect(p, TOKEN_EQUAL, "'='");
    read.body = parse_expression(p);
    if (p->next->kind != TOKEN_BAR && p->next->kind != TOKEN_COMMA &&
        p->next->kind != TOKEN_OPEN_BRACE) {
        return read;
    }
    p->next = first;
    return (paragraph){.kind = PARAGRAPH_FACT, .body = parse_expression(p)};
}

static paragraph parse_paragraph(parser *p) {
    switch (p->next->kind) {
    case TOKEN_FACT:
    case TOKEN_SOFT:
        return parse_fact(p);
    case TOKEN_FUN:
    case TOKEN_PRED:
        return parse_function(p);
    case TOKEN_LET:
        return parse_macro(p);
    default:
        refuse_other_paragraph(p->next);
        return (paragraph){.kind = PARAGRAPH_FACT, .body = parse_expression(p)};
    }
}

void parse_paragraphs(arena *memory, span input, paragraphs *out) {
    parser p = {.memory = memory, .next = lex_constraints(memory, input)};
    while (p.next->kind != TOKEN_END) {
        skip_private(&p);
        if (starts_sig(&p)) {
            parse_sig(&p, out);
        } else {
            VEC_PUSH(memory, *out, parse_paragraph(&p));
        }
    }
}
