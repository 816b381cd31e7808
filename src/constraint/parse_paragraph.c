/* Facts, functions, predicates and named nodes. */
#include <string.h>

#include "base/suggest.h"
#include "constraint/parser.h"
#include "ltl/name.h"

static const char OTHER_PARAGRAPHS[] = "abstract assert check enum module open private run var";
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

static void parse_sig(parser *p, paragraphs *out) {
    bool optional = parser_accept(p, TOKEN_LONE);
    if (!optional && !parser_accept(p, TOKEN_ONE)) {
        SPAN_RAISE(p->next->place,
                   "only 'one sig' and 'lone sig' are supported: a signature names one node");
    }
    p->next++;
    size_t first = out->count;
    do {
        const token *name = parser_expect(p, TOKEN_NAME, "the name of a node");
        VEC_PUSH(p->memory, *out, (paragraph){.kind = PARAGRAPH_SIG, .name = name});
    } while (parser_accept(p, TOKEN_COMMA));
    parser_expect(p, TOKEN_EXTENDS, "'extends' and an operator");
    parser_accept(p, TOKEN_AT);
    const token *parent = parser_expect(p, TOKEN_NAME, "an operator such as And or G");
    const token *opening = parser_expect(p, TOKEN_OPEN_BRACE, "'{}'");
    if (p->next->kind != TOKEN_CLOSE_BRACE && p->next->kind != TOKEN_END) {
        SPAN_RAISE(p->next->place,
                   "fields are not supported; a fact about the node goes in a second "
                   "block, as in {} { l = x0 }");
    }
    parser_close(p, opening);
    const syntax *body = p->next->kind == TOKEN_OPEN_BRACE ? parse_block(p) : NULL;
    for (size_t i = first; i < out->count; i++) {
        out->items[i].parent = parent;
        out->items[i].body = body;
        out->items[i].optional = optional;
    }
}

static bool starts_sig(const parser *p) {
    parser ahead = *p;
    parse_multiplicity(&ahead);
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
            "'%s' is not supported; the paragraphs are fact, soft fact, fun, pred and one sig",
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

static paragraph parse_paragraph(parser *p) {
    switch (p->next->kind) {
    case TOKEN_FACT:
    case TOKEN_SOFT:
        return parse_fact(p);
    case TOKEN_FUN:
    case TOKEN_PRED:
        return parse_function(p);
    default:
        refuse_other_paragraph(p->next);
        return (paragraph){.kind = PARAGRAPH_FACT, .body = parse_expression(p)};
    }
}

void parse_paragraphs(arena *memory, span input, paragraphs *out) {
    parser p = {.memory = memory, .next = lex_constraints(memory, input)};
    while (p.next->kind != TOKEN_END) {
        if (starts_sig(&p)) {
            parse_sig(&p, out);
        } else {
            VEC_PUSH(memory, *out, parse_paragraph(&p));
        }
    }
}
