/* What the parsers of paragraphs and of expressions share. */
#ifndef LTLEARN_CONSTRAINT_PARSER_H
#define LTLEARN_CONSTRAINT_PARSER_H

#include "constraint/syntax.h"

typedef struct parser {
    arena *memory;
    const token *next;
    unsigned depth;
    bool in_type; /* where `A -> lone B` is allowed */
} parser;

/* Takes the next token if it is of this kind, or else returns NULL. */
const token *parser_accept(parser *p, token_kind kind);

/* The same, but raises "expected `wanted`". */
const token *parser_expect(parser *p, token_kind kind, const char *wanted);
noreturn void parser_fail(const parser *p, const char *wanted);

/* Takes the bracket that closes `opening`. */
void parser_close(parser *p, const token *opening);

/* Counts a level of recursion, which the caller ends with p->depth--. */
void parser_descend(parser *p);

/* A copy of the node, whose place covers its word and operands. Raises if it is too deep. */
syntax *syntax_new(parser *p, syntax node);

int64_t parse_number(parser *p);

/* An optional `[k]`. */
uint32_t parse_priority(parser *p);

const syntax *parse_expression(parser *p);
const syntax *parse_block(parser *p);

/* `disj a, b: S, c: set T`, appended to `out`. */
void parse_declarations(parser *p, declarations *out);

/* Takes `set`, `one`, `lone` or `some`, or else returns NULL. */
const token *parse_multiplicity(parser *p);

#endif
