/* The words and symbols of a formula. */
#ifndef LTLEARN_LTL_TOKEN_H
#define LTLEARN_LTL_TOKEN_H

#include "ltl/word.h"

/* A new one must first be advanced by nothing. */
typedef struct lexer {
    const source *in;
    size_t at, end; /* `at` is never on a blank */
    vocabulary words;
    bool has_holes;
} lexer;

typedef struct token {
    size_t length; /* 0 for a bracket, a quote, or anything unknown */
    connective kind;
    bool is_word;
    bool yields; /* to a proposition of this name, wherever that could stand */
} token;

token token_at(lexer *l, size_t at);

size_t lexer_after_blanks(const lexer *l, size_t at);

static inline void lexer_advance(lexer *l, size_t length) {
    l->at = lexer_after_blanks(l, l->at + length);
}

static inline bool lexer_has(const lexer *l, size_t at, char c) {
    return at < l->end && l->in->chars[at] == c;
}

/* Whether an operand comes after this many bytes from the present place. */
bool lexer_operand_follows(lexer *l, size_t length);

/* Passes `LTLSPEC`, `LTLSPEC NAME p :=` or `ltl p {`. Returns whether it has opened a brace. */
bool lexer_skip_opening(lexer *l);

#endif
