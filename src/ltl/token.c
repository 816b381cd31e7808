#include "ltl/token.h"

#include <string.h>

#include "base/utf8.h"

enum {
    LONGEST_MIXED_NAME = 256 /* bytes of one with a symbol in it, unless it is quoted */
};

static size_t blank_length(const lexer *l, size_t at) {
    const unsigned char *bytes = (const unsigned char *)l->in->chars + at;
    if (at + 3 <= l->end && is_wide_space(l->in->chars + at)) {
        return 3;
    }
    return at < l->end && (bytes[0] == ' ' || bytes[0] == '\t' || bytes[0] == '\n');
}

/* Those of NuSMV and Spin. One that is never closed is none. */
static size_t comment_length(const lexer *l, size_t at) {
    const char *chars = l->in->chars + at;
    size_t left = l->end - at;
    if (left >= 3 && memcmp(chars, "-- ", 3) == 0) {
        const char *end = memchr(chars, '\n', left);
        return end ? (size_t)(end - chars) : left;
    }
    const char *end =
        left >= 4 && memcmp(chars, "/*", 2) == 0 ? memmem(chars + 2, left - 2, "*/", 2) : NULL;
    return end ? (size_t)(end - chars) + 2 : 0;
}

size_t lexer_after_blanks(const lexer *l, size_t at) {
    for (size_t length = 1; length; at += length) {
        length = blank_length(l, at);
        length = length ? length : comment_length(l, at);
    }
    return at;
}

static token symbol_at(const lexer *l, size_t at) {
    token found = {0};
    found.kind = connective_of_symbol(l->words.context->syntax, l->in->chars + at, l->end - at,
                                      &found.length);
    return found;
}

static bool parts_words(const lexer *l, size_t at) {
    char c = l->in->chars[at];
    return (unsigned char)c >= 0x80 && !utf8_continues(c) &&
           (blank_length(l, at) || symbol_at(l, at).length);
}

/* A symbol such as ∧ ends a word, unless it is part of a known name, perhaps after operator
 * letters. */
static size_t word_length(lexer *l, size_t start) {
    const char *chars = l->in->chars;
    size_t end = start;
    while (end < l->end && is_identifier_byte(chars[end]) && !parts_words(l, end)) {
        end++;
    }
    size_t whole = end;
    while (whole < l->end && is_identifier_byte(chars[whole]) &&
           whole - start <= LONGEST_MIXED_NAME) {
        whole++;
    }
    bool is_name = false;
    for (size_t at = start;
         whole > end && whole - start <= LONGEST_MIXED_NAME && at <= end && !is_name; at++) {
        is_name = word_known(&l->words, chars + at, whole - at) != NOT_FOUND;
        if (OPERATORS[operator_spelt(chars + at, 1)].arity != 1) {
            break;
        }
    }
    return (is_name ? whole : end) - start;
}

token token_at(lexer *l, size_t at) {
    token symbol = symbol_at(l, at);
    size_t length = word_length(l, at);
    if (!length || length < symbol.length) {
        return symbol;
    }
    ltl_op op = operator_spelt(l->in->chars + at, length);
    if (op != OP_ATOM) {
        return (token){length, op, .is_word = true};
    }
    connective kind = connective_of_word(l->in->chars + at, length);
    bool is_keyword = l->words.context->syntax == DIALECT_NUSMV &&
                      (kind == OP_TRUE || kind == OP_FALSE) && l->in->chars[at + length - 1] == 'E';
    return (token){length, kind, true, !is_keyword};
}

static bool starts_operand(lexer *l, size_t at) {
    token next = token_at(l, at);
    return lexer_has(l, at, '(') || lexer_has(l, at, '"') ||
           (l->has_holes && lexer_has(l, at, '?')) ||
           (next.length && (next.yields || connective_arity(next.kind) < 2));
}

/* In `next or b`, the `or` is an operator, and in `not or or b` the first is a name. */
bool lexer_operand_follows(lexer *l, size_t length) {
    size_t at = lexer_after_blanks(l, l->at + length);
    bool is_odd = false;
    bool has_run = false;
    for (token next = token_at(l, at); next.yields && connective_arity(next.kind) == 2;
         next = token_at(l, at)) {
        at = lexer_after_blanks(l, at + next.length);
        is_odd = !is_odd;
        has_run = true;
    }
    return has_run ? is_odd != starts_operand(l, at) : starts_operand(l, at);
}

static bool is_at_word(lexer *l, const char *word) {
    return token_at(l, l->at).length == strlen(word) &&
           memcmp(l->in->chars + l->at, word, strlen(word)) == 0;
}

/* Passes the keyword, a name that may be missing, and the mark; or else nothing. */
static bool skip_label(lexer *l, const char *keyword, const char *mark) {
    if (!is_at_word(l, keyword)) {
        return false;
    }
    size_t at = lexer_after_blanks(l, l->at + strlen(keyword));
    at = lexer_after_blanks(l, at + word_length(l, at));
    if (l->end - at < strlen(mark) || memcmp(l->in->chars + at, mark, strlen(mark)) != 0) {
        return false;
    }
    l->at = lexer_after_blanks(l, at + strlen(mark));
    return true;
}

bool lexer_skip_opening(lexer *l) {
    static const char keyword[] = "LTLSPEC";
    const formula_context *c = l->words.context;
    bool may_be_name = c->collector || word_known(&l->words, keyword, strlen(keyword)) != NOT_FOUND;
    if (is_at_word(l, keyword) && (!may_be_name || lexer_operand_follows(l, strlen(keyword)))) {
        lexer_advance(l, strlen(keyword));
        skip_label(l, "NAME", ":=");
    }
    return skip_label(l, "ltl", "{");
}
