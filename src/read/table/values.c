#include "read/table/values.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_DIGITS = 400,
    EXACT_DIGITS = 19,
    MOST_EXPONENT = 100000
};

typedef const char *const word_pair[2];

/* `word` is in lower case. */
static bool is_word(const char *chars, const char *word) {
    for (; *word; chars++, word++) {
        if (*chars != *word && (*word < 'a' || *chars != *word - 'a' + 'A')) {
            return false;
        }
    }
    return !*chars;
}

static truth_value find_word(cell c, word_pair *pairs, size_t count) {
    for (size_t i = 0; i < 2 * count; i++) {
        if (is_word(c.chars, pairs[i / 2][i % 2])) {
            return i % 2 ? TRUTH_TRUE : TRUTH_FALSE;
        }
    }
    return TRUTH_NEITHER;
}

truth_value cell_truth_word(cell c) {
    /* Spreadsheets save truth values in their own language. */
    static word_pair pairs[] = {{"false", "true"}, {"no", "yes"},          {"falsch", "wahr"},
                                {"faux", "vrai"},  {"falso", "verdadero"}, {"falso", "vero"},
                                {"onwaar", "waar"}};
    return find_word(c, pairs, COUNT_OF(pairs));
}

truth_value cell_truth(cell c) {
    if (c.length == 1 && (*c.chars == '0' || *c.chars == '1')) {
        return *c.chars == '1' ? TRUTH_TRUE : TRUTH_FALSE;
    }
    cell_value number;
    if (!cell_number(c, &number)) {
        return cell_truth_word(c);
    }
    for (int way = 0; way < CONVENTIONS; way++) {
        if (number.valid[way] && (number.value[way] == 0 || number.value[way] == 1)) {
            return number.value[way] == 1 ? TRUTH_TRUE : TRUTH_FALSE;
        }
    }
    return TRUTH_NEITHER;
}

truth_value cell_label(cell c) {
    static word_pair pairs[] = {{"negative", "positive"}, {"neg", "pos"},       {"bad", "good"},
                                {"fail", "pass"},         {"failed", "passed"}, {"-", "+"}};
    truth_value named = find_word(c, pairs, COUNT_OF(pairs));
    return named == TRUTH_NEITHER ? cell_truth(c) : named;
}

typedef struct {
    const char *at;
    char digits[MOST_DIGITS + 16]; /* with room for an exponent */
    size_t count;
} numeral;

static inline bool take(numeral *n, const char *mark) {
    bool found = *n->at == *mark && strncmp(n->at, mark, strlen(mark)) == 0;
    n->at += found ? strlen(mark) : 0;
    return found;
}

/* Whether the sign is a minus. */
static bool take_sign(numeral *n) {
    return !take(n, "+") && (take(n, "-") || take(n, "\u2212"));
}

static size_t take_digits(numeral *n) {
    size_t before = n->count;
    while (is_digit(*n->at) && n->count < MOST_DIGITS) {
        n->digits[n->count++] = *n->at++;
    }
    return n->count - before;
}

/* The digits before the decimal mark, perhaps in groups of three. */
static bool take_whole_part(numeral *n, const char *group_mark) {
    const char *const marks[] = {group_mark, " ", "'", "\u00A0", "\u202F", "\u2019"};
    size_t leading = take_digits(n);
    if (leading == 0 || leading > 3 || n->digits[0] == '0') {
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(marks) && n->count == leading; i++) {
        while (take(n, marks[i])) {
            if (*n->at == '%') {
                return true;
            }
            if (take_digits(n) != 3) {
                return false;
            }
        }
    }
    return true;
}

static bool take_exponent(numeral *n, long *exponent) {
    if (!take(n, "e") && !take(n, "E")) {
        return true;
    }
    bool minus = take_sign(n);
    const char *start = n->at;
    long size = 0;
    for (; is_digit(*n->at) && size < MOST_EXPONENT; n->at++) {
        size = 10 * size + (*n->at - '0');
    }
    *exponent += minus ? -size : size;
    return n->at > start;
}

/* Rounded once, so that 0.3 and 3e-1 are equal. The text has no decimal mark, which strtold would
 * take from the locale. */
static long double value_of(numeral *n, long exponent) {
    if (n->count > EXACT_DIGITS || exponent > 0 || exponent < -EXACT_DIGITS) {
        snprintf(n->digits + n->count, sizeof n->digits - n->count, "e%d", (int)exponent);
        return strtold(n->digits, NULL);
    }
    uint64_t whole = 0;
    uint64_t divisor = 1;
    for (size_t i = 0; i < n->count; i++) {
        whole = 10 * whole + (uint64_t)(n->digits[i] - '0');
    }
    for (; exponent < 0; exponent++) {
        divisor *= 10;
    }
    return (long double)whole / (long double)divisor;
}

static bool read_number(cell c, int way, long double *value) {
    numeral n;
    n.at = c.chars;
    n.count = 0;
    bool minus = take_sign(&n);
    if (is_word(n.at, "inf") || is_word(n.at, "infinity")) {
        *value = minus ? -HUGE_VALL : HUGE_VALL;
        return true;
    }
    if (!take_whole_part(&n, way == DECIMAL_POINT ? "," : ".")) {
        return false;
    }
    long exponent = take(&n, way == DECIMAL_POINT ? "." : ",") ? -(long)take_digits(&n) : 0;
    if (n.count == 0 || !take_exponent(&n, &exponent)) {
        return false;
    }
    exponent -= take(&n, "%") || take(&n, " %") || take(&n, "\u00A0%") ? 2 : 0;
    if (*n.at) {
        return false;
    }
    *value = minus ? -value_of(&n, exponent) : value_of(&n, exponent);
    return true;
}

bool cell_number(cell c, cell_value *number) {
    uint64_t whole = 0;
    size_t digits = 0;
    for (; is_digit(c.chars[digits]) && digits < EXACT_DIGITS; digits++) {
        whole = 10 * whole + (uint64_t)(c.chars[digits] - '0');
    }
    bool plain = digits > 0 && digits == c.length;
    /* Most words, dates and times show here that they are no number. */
    char next = c.chars[digits];
    bool hopeless = digits ? next == '-' || next == '/' || next == ':'
                           : next >= 'A' && next <= 'z' && (next | ' ') != 'i';
    for (int way = 0; way < CONVENTIONS; way++) {
        number->value[way] = (long double)whole;
        number->valid[way] = plain || (!hopeless && read_number(c, way, &number->value[way]));
    }
    return number->valid[DECIMAL_POINT] || number->valid[DECIMAL_COMMA];
}
