#include "ltl/word.h"

#include <string.h>

#include "base/suggest.h"
#include "ltl/name_forms.h"

uint32_t word_known(vocabulary *v, const char *chars, size_t length) {
    const interner *names = v->context->names;
    const name_collector *collector = v->context->collector;
    uint32_t found = proposition_named(names, chars, length);
    if (collector) {
        return found >= collector->numbered ? interner_find(names, chars, length) : found;
    }
    return found == NOT_FOUND ? name_before_renaming(&v->spare, names, chars, length) : found;
}

/* No infinite trace has a last step, so there that word is meant as a name. */
bool word_is_constant(const vocabulary *v, connective constant) {
    const formula_context *c = v->context;
    return constant != OP_ATOM && connective_arity(constant) == 0 &&
           (constant != CONNECTIVE_LAST || c->finite || c->syntax == DIALECT_LTLF2DFA);
}

void raise_too_deep(const source *in, size_t at) {
    source_raise(in, at, "the formula is nested more than %d deep", FORMULA_DEPTH_LIMIT);
}

static bool is_unary_letter(const char *letter) {
    return OPERATORS[operator_spelt(letter, 1)].arity == 1;
}

/* Of the unary operator that starts the word, or 0. */
static size_t operator_length(const char *word, size_t length) {
    op_set unary = op_set_with_arity(ALL_OPS, 1);
    FOR_EACH_OPERATOR(op, unary) {
        size_t own = strlen(OPERATORS[op].symbol);
        if (own <= length && memcmp(OPERATORS[op].symbol, word, own) == 0) {
            return own;
        }
    }
    return 0;
}

size_t word_first_operator(const char *word, size_t length) {
    size_t at = 0;
    size_t count = 0;
    for (; count < FORMULA_DEPTH_LIMIT; count++) {
        size_t own = operator_length(word + at, length - at);
        if (!own) {
            break;
        }
        at += own;
    }
    return at == length && count < length ? operator_length(word, length) : 0;
}

/* In a word such as GFa: as few operator letters as leave a known name, a constant or nothing. 0 if
 * there are no such. */
static size_t letters_before_known(vocabulary *v, const char *word, size_t length) {
    size_t most = length < FORMULA_DEPTH_LIMIT ? length : FORMULA_DEPTH_LIMIT;
    for (size_t letters = 1; letters <= most && is_unary_letter(word + letters - 1); letters++) {
        const char *rest = word + letters;
        size_t left = length - letters;
        if (!left || word_known(v, rest, left) != NOT_FOUND ||
            (left > 1 && word_is_constant(v, connective_of_word(rest, left)))) {
            return letters;
        }
    }
    return 0;
}

/* Punctuation and mathematical symbols lie in U+0080 to U+00BF and U+2000 to U+2FFF. */
static bool has_sign(const char *word, size_t length) {
    return memchr(word, 0xC2, length) || memchr(word, 0xE2, length);
}

static void note(const vocabulary *v, const char *remark) {
    if (v->context->note) {
        v->context->note(v->context->note_data, remark);
    }
}

/* The operators before the new name that ends a word. */
static size_t letters_before_new(vocabulary *v, span written) {
    arena *scratch = v->spare.memory;
    const char *word = written.in->chars + written.start;
    size_t length = written.end - written.start;
    size_t letters = 0;
    while (letters + 1 < length && is_unary_letter(word + letters) &&
           identifier_length(word + letters + 1, 1)) {
        if (++letters >= FORMULA_DEPTH_LIMIT) {
            raise_too_deep(written.in, written.start);
        }
    }
    const char *name = arena_string(scratch, word + letters, length - letters);
    /* Nobody means Fa or Gp12 as one name. */
    if (letters && name[1 + strspn(name + 1, "0123456789")]) {
        const char *operators = arena_string(scratch, word, letters);
        note(v,
             text_format(scratch,
                         "'%s%s' is read as '%s %s'; if it is one proposition, list it in --names",
                         operators, name, operators, name));
    }
    size_t own = operator_length(name, strlen(name));
    if (own > 1 && identifier_length(name + own, 1)) {
        note(v, text_format(scratch,
                            "'%s' is read as one proposition; for the operator, write '%.*s %s'",
                            name, (int)own, name, name + own));
    }
    if (has_sign(name, strlen(name))) {
        note(v,
             text_format(
                 scratch,
                 "'%s' is read as one proposition, as its symbol is no operator that ltlearn knows",
                 name));
    }
    interner_add(v->context->collector->names, name, length - letters);
    return letters;
}

size_t word_split(vocabulary *v, span written) {
    size_t letters =
        letters_before_known(v, written.in->chars + written.start, written.end - written.start);
    return letters || !v->context->collector ? letters : letters_before_new(v, written);
}

/* Short names, and those that differ only in a number, are near each other by design. */
static bool is_likely_misspelt(const interner *names, const char *chars, size_t length) {
    suggestion hint = {.typed = chars, .length = length};
    size_t stem = length;
    while (stem && chars[stem - 1] >= '0' && chars[stem - 1] <= '9') {
        stem--;
    }
    for (uint32_t i = 0; i < interner_count(names); i++) {
        const char *name = interner_string(names, i);
        if (stem == length || strncmp(name, chars, stem) != 0) {
            suggestion_offer(&hint, name);
        }
    }
    return hint.nearest && hint.distance <= (stem >= 4) + (size_t)(stem >= 10);
}

static bool has_stem(const interner *stems, const char *chars, size_t length) {
    for (uint32_t i = 0; i < interner_count(stems); i++) {
        const char *stem = interner_string(stems, i);
        if (strlen(stem) < length && memcmp(stem, chars, strlen(stem)) == 0) {
            return true;
        }
    }
    return false;
}

/* As aUb, tt and x7 are to other tools, or a name in typographic quotes. */
static bool may_mean_more(const interner *names, const char *chars, size_t length) {
    bool found = has_sign(chars, length) || (length == 2 && memcmp(chars, "tt", 2) == 0) ||
                 (proposition_alias(chars, length) != NOT_FOUND &&
                  interner_find(names, "x0", 2) == NOT_FOUND);
    for (size_t at = 1; at + 1 < length && !found; at++) {
        found = OPERATORS[operator_spelt(chars + at, 1)].arity == 2 &&
                interner_find(names, chars, at) != NOT_FOUND;
    }
    return found;
}

uint32_t word_admit(vocabulary *v, span place, const char *chars, size_t length) {
    const formula_context *c = v->context;
    if (c->collector) {
        return interner_add(c->collector->names, chars, length);
    }
    if (c->absent && interner_find(c->absent, chars, length) != NOT_FOUND) {
        return 0;
    }
    bool is_quoted = place.in->chars[place.start] == '"';
    if (!c->absent || !has_stem(c->open_stems, chars, length)) {
        name_raise_unknown(place.in, place.start, chars, length, c->names, "");
    }
    size_t glued = 0;
    while (glued + 1 < length && is_unary_letter(chars + glued)) {
        glued++;
    }
    if (!is_quoted &&
        (may_mean_more(c->names, chars, length) || is_likely_misspelt(c->names, chars, length) ||
         (glued && is_likely_misspelt(c->names, chars + glued, length - glued)))) {
        name_raise_unknown(place.in, place.start, chars, length, c->names,
                           ". For one that never occurs, put the name in double quotes");
    }
    interner_add(c->absent, chars, length);
    return 0;
}
