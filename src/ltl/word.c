#include "ltl/word.h"

#include <string.h>
#include <strings.h>

#include "ltl/formula.h"

uint32_t word_known(const vocabulary *v, const char *chars, size_t length) {
    uint32_t found = proposition_named(v->names, chars, length);
    return v->collector && found >= v->collector->numbered ? interner_find(v->names, chars, length)
                                                           : found;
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
static size_t letters_before_known(const vocabulary *v, const char *word, size_t length) {
    size_t most = length < FORMULA_DEPTH_LIMIT ? length : FORMULA_DEPTH_LIMIT;
    for (size_t letters = 1; letters <= most && is_unary_letter(word + letters - 1); letters++) {
        ltl_op rest = operator_spelt(word + letters, length - letters);
        if (letters == length || rest == OP_TRUE || rest == OP_FALSE ||
            word_known(v, word + letters, length - letters) != NOT_FOUND) {
            return letters;
        }
    }
    return 0;
}

/* Other tools take TRUE or False for a constant, so to make a proposition of it would be a guess.
 */
static void refuse_constant(span word) {
    size_t length = word.end - word.start;
    for (ltl_op op = OP_TRUE; op <= OP_FALSE; op++) {
        const char *symbol = OPERATORS[op].symbol;
        if (strlen(symbol) == length &&
            strncasecmp(symbol, word.in->chars + word.start, length) == 0) {
            SPAN_RAISE(word, "write the constant as '%s', or a proposition of this name in quotes",
                       symbol);
        }
    }
}

/* Collects the name that ends an unknown word, and returns the number of operators before it. */
static size_t letters_before_new(arena *scratch, const name_collector *collector, span written) {
    const char *chars = written.in->chars;
    span rest = written;
    refuse_constant(rest);
    while (rest.start + 1 < rest.end && is_unary_letter(chars + rest.start) &&
           identifier_length(chars + rest.start + 1, 1)) {
        if (++rest.start - written.start >= FORMULA_DEPTH_LIMIT) {
            raise_too_deep(written.in, written.start);
        }
        refuse_constant(rest);
    }
    const char *name =
        interner_string(collector->names,
                        interner_add(collector->names, chars + rest.start, rest.end - rest.start));
    size_t letters = rest.start - written.start;
    /* Nobody means Fa or Gp12 as one name. */
    if (letters && name[1 + strspn(name + 1, "0123456789")] && collector->note) {
        const char *operators = arena_string(scratch, chars + written.start, letters);
        collector->note(collector->note_data,
                        text_format(scratch,
                                    "'%s%s' is read as '%s %s'; if it is one proposition, list it "
                                    "in --names",
                                    operators, name, operators, name));
    }
    size_t own = operator_length(name, strlen(name));
    if (own > 1 && identifier_length(name + own, 1) && collector->note) {
        collector->note(
            collector->note_data,
            text_format(scratch,
                        "'%s' is read as one proposition; for the operator, write '%.*s %s'", name,
                        (int)own, name, name + own));
    }
    return letters;
}

size_t word_split(arena *scratch, const vocabulary *v, span written) {
    const char *word = written.in->chars + written.start;
    size_t length = written.end - written.start;
    size_t letters = letters_before_known(v, word, length);
    if (letters) {
        return letters;
    }
    if (!v->collector) {
        name_raise_unknown(written.in, written.start, word, length, v->names);
    }
    return letters_before_new(scratch, v->collector, written);
}
