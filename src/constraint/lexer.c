#include "constraint/lexer.h"

#include <string.h>

#include "base/budget.h"
#include "base/text.h"
#include "base/utf8.h"

typedef struct {
    const char *text;
    token_kind kind;
} spelling;

static const spelling KEYWORDS[] = {
    {"fact", TOKEN_FACT},       {"soft", TOKEN_SOFT},       {"fun", TOKEN_FUN},
    {"pred", TOKEN_PRED},       {"sig", TOKEN_SIG},         {"extends", TOKEN_EXTENDS},
    {"let", TOKEN_LET},         {"all", TOKEN_ALL},         {"some", TOKEN_SOME},
    {"no", TOKEN_NO},           {"one", TOKEN_ONE},         {"lone", TOKEN_LONE},
    {"set", TOKEN_SET},         {"disj", TOKEN_DISJ},       {"minsome", TOKEN_MINSOME},
    {"maxsome", TOKEN_MAXSOME}, {"softno", TOKEN_SOFTNO},   {"or", TOKEN_OR},
    {"iff", TOKEN_IFF},         {"implies", TOKEN_IMPLIES}, {"else", TOKEN_ELSE},
    {"and", TOKEN_AND},         {"not", TOKEN_NOT},         {"in", TOKEN_IN},
};

/* A symbol comes before those that it starts with. `!=` is two tokens, like `!in`. */
static const spelling SYMBOLS[] = {
    {"<=>", TOKEN_IFF},       {"=>", TOKEN_IMPLIES},    {"<=", TOKEN_AT_MOST},
    {"=<", TOKEN_AT_MOST},    {">=", TOKEN_AT_LEAST},   {"||", TOKEN_OR},
    {"&&", TOKEN_AND},        {"++", TOKEN_OVERRIDE},   {"->", TOKEN_ARROW},
    {"<:", TOKEN_DOMAIN},     {":>", TOKEN_RANGE},      {"!", TOKEN_NOT},
    {"=", TOKEN_EQUAL},       {"<", TOKEN_LESS},        {">", TOKEN_GREATER},
    {"+", TOKEN_PLUS},        {"-", TOKEN_MINUS},       {"#", TOKEN_COUNT},
    {"&", TOKEN_INTERSECT},   {".", TOKEN_DOT},         {"~", TOKEN_TILDE},
    {"^", TOKEN_CARET},       {"*", TOKEN_STAR},        {"(", TOKEN_OPEN_ROUND},
    {")", TOKEN_CLOSE_ROUND}, {"[", TOKEN_OPEN_SQUARE}, {"]", TOKEN_CLOSE_SQUARE},
    {"{", TOKEN_OPEN_BRACE},  {"}", TOKEN_CLOSE_BRACE}, {",", TOKEN_COMMA},
    {":", TOKEN_COLON},       {"|", TOKEN_BAR},         {"@", TOKEN_AT},
};

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool starts_name(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static bool continues_name(char c) {
    return starts_name(c) || is_digit(c) || c == '\'';
}

static bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static token_kind word_kind(const char *word) {
    for (size_t i = 0; i < COUNT_OF(KEYWORDS); i++) {
        if (strcmp(word, KEYWORDS[i].text) == 0) {
            return KEYWORDS[i].kind;
        }
    }
    return TOKEN_NAME;
}

bool lexes_as_name(const char *name) {
    const char *end = name;
    while (continues_name(*end)) {
        end++;
    }
    return starts_name(*name) && !*end && word_kind(name) == TOKEN_NAME;
}

static bool looking_at(const span *rest, const char *prefix) {
    size_t length = strlen(prefix);
    return length <= rest->end - rest->start &&
           memcmp(rest->in->chars + rest->start, prefix, length) == 0;
}

static void skip_while(span *rest, bool (*wanted)(char)) {
    while (rest->start < rest->end && wanted(rest->in->chars[rest->start])) {
        rest->start++;
    }
}

/* Moves past the next `closer`, or to the end if there is none. */
static bool skip_past(span *rest, const char *closer) {
    const char *chars = rest->in->chars;
    const char *found =
        memmem(chars + rest->start, rest->end - rest->start, closer, strlen(closer));
    rest->start = found ? (size_t)(found - chars) + strlen(closer) : rest->end;
    return found != NULL;
}

static void skip_blanks(span *rest) {
    for (;;) {
        skip_while(rest, is_space);
        span opening = *rest;
        if (looking_at(rest, "//") || looking_at(rest, "--")) {
            skip_past(rest, "\n");
            continue;
        }
        if (!looking_at(rest, "/*")) {
            return;
        }
        rest->start += 2;
        if (!skip_past(rest, "*/")) {
            SPAN_RAISE(opening, "this comment is never closed");
        }
    }
}

static const char *read_quoted(arena *memory, span *rest) {
    span opening = *rest;
    text name = {.memory = memory};
    for (rest->start++; !looking_at(rest, "\""); rest->start++) {
        if (rest->start == rest->end || looking_at(rest, "\n")) {
            SPAN_RAISE(opening, "this quoted name is never closed");
        }
        if (rest->in->chars[rest->start] == '\0') {
            SPAN_RAISE(*rest, "a name cannot hold a zero byte");
        }
        rest->start += looking_at(rest, "\\\"") || looking_at(rest, "\\\\");
        text_append(&name, rest->in->chars + rest->start, 1);
    }
    rest->start++;
    return text_string(&name);
}

static token_kind skip_token(span *rest) {
    char first = rest->in->chars[rest->start];
    if (starts_name(first) || is_digit(first)) {
        skip_while(rest, continues_name);
        return is_digit(first) ? TOKEN_NUMBER : TOKEN_NAME;
    }
    for (size_t i = 0; i < COUNT_OF(SYMBOLS); i++) {
        if (looking_at(rest, SYMBOLS[i].text)) {
            rest->start += strlen(SYMBOLS[i].text);
            return SYMBOLS[i].kind;
        }
    }
    rest->start++;
    skip_while(rest, utf8_continues);
    return TOKEN_STRAY;
}

/* A name may be given with its module, which is one of two. */
static void skip_module(span *rest) {
    static const char *const modules[] = {"this/", "integer/"};
    for (size_t i = 0; i < COUNT_OF(modules); i++) {
        size_t after = rest->start + strlen(modules[i]);
        if (looking_at(rest, modules[i]) && after < rest->end &&
            starts_name(rest->in->chars[after])) {
            rest->start = after;
        }
    }
}

static token read_token(arena *memory, span *rest) {
    skip_module(rest);
    token next = {.kind = TOKEN_QUOTED, .place = *rest};
    if (looking_at(rest, "\"")) {
        next.text = read_quoted(memory, rest);
    } else {
        next.kind = skip_token(rest);
        next.text = arena_string(memory, rest->in->chars + next.place.start,
                                 rest->start - next.place.start);
    }
    next.kind = next.kind == TOKEN_NAME ? word_kind(next.text) : next.kind;
    next.place.end = rest->start;
    return next;
}

const token *lex_constraints(arena *memory, span input) {
    VEC(token) tokens = {0};
    span last = {input.in, input.start, input.start};
    for (skip_blanks(&input); input.start < input.end; skip_blanks(&input)) {
        budget_poll();
        VEC_PUSH(memory, tokens, read_token(memory, &input));
        last.start = last.end = input.start;
    }
    VEC_PUSH(memory, tokens, (token){TOKEN_END, "", last});
    return tokens.items;
}
