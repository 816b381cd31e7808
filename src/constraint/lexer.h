/* The tokens of the constraint language. */
#ifndef LTLEARN_CONSTRAINT_LEXER_H
#define LTLEARN_CONSTRAINT_LEXER_H

#include "base/arena.h"
#include "base/source.h"

typedef enum token_kind {
    TOKEN_END,
    TOKEN_STRAY, /* a character that the language does not use */
    TOKEN_NAME,
    TOKEN_QUOTED,
    TOKEN_NUMBER,
    TOKEN_FACT,
    TOKEN_SOFT,
    TOKEN_FUN,
    TOKEN_PRED,
    TOKEN_SIG,
    TOKEN_EXTENDS,
    TOKEN_LET,
    TOKEN_ALL,
    TOKEN_SOME,
    TOKEN_NO,
    TOKEN_ONE,
    TOKEN_LONE,
    TOKEN_SET,
    TOKEN_DISJ,
    TOKEN_MINSOME,
    TOKEN_MAXSOME,
    TOKEN_SOFTNO,
    TOKEN_OR,
    TOKEN_IFF,
    TOKEN_IMPLIES,
    TOKEN_ELSE,
    TOKEN_AND,
    TOKEN_NOT,
    TOKEN_IN,
    TOKEN_EQUAL,
    TOKEN_LESS,
    TOKEN_GREATER,
    TOKEN_AT_MOST,
    TOKEN_AT_LEAST,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_COUNT,
    TOKEN_OVERRIDE,
    TOKEN_INTERSECT,
    TOKEN_ARROW,
    TOKEN_DOMAIN,
    TOKEN_RANGE,
    TOKEN_DOT,
    TOKEN_TILDE,
    TOKEN_CARET,
    TOKEN_STAR,
    TOKEN_OPEN_ROUND,
    TOKEN_CLOSE_ROUND,
    TOKEN_OPEN_SQUARE,
    TOKEN_CLOSE_SQUARE,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,
    TOKEN_COMMA,
    TOKEN_COLON,
    TOKEN_BAR,
    TOKEN_AT,
    TOKEN_KINDS
} token_kind;

typedef struct token {
    token_kind kind;
    const char *text; /* as written, but a quoted name is decoded */
    span place;
} token;

/* The tokens of a text, of which the last is TOKEN_END. */
const token *lex_constraints(arena *memory, span input);

/* Whether the text is read as one TOKEN_NAME. */
bool lexes_as_name(const char *name);

#endif
