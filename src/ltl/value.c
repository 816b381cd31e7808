#include "ltl/value.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "ltl/path.h"

static const char DIGITS[] = "0123456789";

/* Below this, every integer is a long double, and also a long long. */
static const long double EXACT = 0x1p63L;

bool is_truth_word(const char *word) {
    return strcasecmp(word, "true") == 0 || strcasecmp(word, "false") == 0;
}

static bool is_small(long double number) {
    return number > -EXACT && number < EXACT;
}

/* Only its digits tell such an integer from its neighbours. */
static bool is_long_integer(const variable_value *v) {
    if (v->kind != VALUE_INTEGER || is_small(v->number) || !v->text) {
        return false;
    }
    const char *digits = v->text + (*v->text == '-');
    return !digits[strspn(digits, DIGITS)];
}

static value_order compare_digits(const char *a, const char *b) {
    int order = strlen(a) == strlen(b) ? strcmp(a, b) : strlen(a) < strlen(b) ? -1 : 1;
    return order < 0 ? ORDER_LESS : order > 0 ? ORDER_GREATER : ORDER_EQUAL;
}

value_order value_compare(const variable_value *a, const variable_value *b) {
    if (!value_is_numeric(a) || !value_is_numeric(b)) {
        bool is_equal = value_is_text(a) && value_is_text(b) && strcmp(a->text, b->text) == 0;
        return is_equal ? ORDER_EQUAL : ORDER_NONE;
    }
    if (is_long_integer(a) && is_long_integer(b) && (a->number < 0) == (b->number < 0)) {
        return a->number < 0 ? compare_digits(b->text, a->text) : compare_digits(a->text, b->text);
    }
    return a->number < b->number    ? ORDER_LESS
           : a->number > b->number  ? ORDER_GREATER
           : a->number == b->number ? ORDER_EQUAL
                                    : ORDER_NONE;
}

void value_put_key(text *out, const variable_value *v) {
    if (!value_is_numeric(v) || is_long_integer(v)) {
        text_put(out, v->text);
    } else if (is_small(v->number) && v->number == (long double)(long long)v->number) {
        text_printf(out, "%lld", (long long)v->number);
    } else {
        text_printf(out, "%La", v->number);
    }
}

/* Of a word such as 0ud8_5: where its digits start, or 0 if it is none. */
static size_t word_digits(const char *chars, int *base) {
    size_t at = *chars != '0' ? 0 : chars[1] == 'u' || chars[1] == 's' ? 2 : 1;
    *base = chars[at] == 'b' ? 2 : chars[at] == 'o' ? 8 : chars[at] == 'd' ? 10 : 16;
    if (!at || (*base == 16 && chars[at] != 'h')) {
        return 0;
    }
    at += 1 + strspn(chars + at + 1, DIGITS);
    return chars[at] == '_' ? at + 1 : 0;
}

/* Past the mark and the digits after it, if both are there. */
static size_t after_digits(const char *chars, size_t at, const char *mark) {
    size_t digits = strncmp(chars + at, mark, strlen(mark)) == 0
                        ? strspn(chars + at + strlen(mark), DIGITS)
                        : 0;
    return digits ? at + strlen(mark) + digits : at;
}

size_t number_length(const char *chars) {
    static const char *const exponents[] = {"e", "e+", "e-", "E", "E+", "E-"};
    size_t at = after_digits(chars, 0, "f'");
    if (at) {
        return after_digits(chars, at, "/") > at ? after_digits(chars, at, "/") : 0;
    }
    if ((at = word_digits(chars, &(int){0}))) {
        return at + strspn(chars + at, "0123456789abcdefABCDEF");
    }
    if (!(at = strspn(chars, DIGITS))) {
        return 0;
    }
    size_t end = at = after_digits(chars, at, ".");
    for (size_t i = 0; i < COUNT_OF(exponents) && end == at; i++) {
        end = after_digits(chars, at, exponents[i]);
    }
    return end + (chars[end] == '%' && !strspn(chars + end + 1, DIGITS));
}

static long double number_of_word(const char *word, size_t digits, int base) {
    long double number = (long double)strtoull(word + digits, NULL, base);
    if (word[1] != 's' || base == 10) {
        return number;
    }
    unsigned long width = strtoul(word + 3, NULL, 10);
    long double range = __builtin_ldexpl(1, width < 64 ? (int)width : 64);
    return 2 * number >= range ? number - range : number;
}

/* Rounded once. strtold gets no decimal mark, which it would take from the locale. */
static long double number_of_decimal(arena *memory, const char *written) {
    enum {
        MOST_EXPONENT = 100000
    };
    size_t whole = strspn(written, DIGITS);
    const char *fraction = written + whole + (written[whole] == '.');
    size_t decimals = strspn(fraction, DIGITS);
    const char *rest = fraction + decimals;
    long exponent = *rest == 'e' || *rest == 'E' ? strtol(rest + 1, NULL, 10) : 0;
    exponent = exponent < -MOST_EXPONENT ? -MOST_EXPONENT : exponent;
    exponent -= (long)decimals + (strchr(rest, '%') ? 2 : 0);
    return strtold(
        text_format(memory, "%.*s%.*se%ld", (int)whole, written, (int)decimals, fraction, exponent),
        NULL);
}

variable_value value_of_number(arena *memory, const char *chars, size_t length) {
    char *written = arena_string(memory, chars, length);
    int base = 0;
    size_t digits = word_digits(written, &base);
    if (digits) {
        return (variable_value){VALUE_INTEGER, written, number_of_word(written, digits, base)};
    }
    if (*written == 'f') {
        char *slash = NULL;
        long double above = strtold(written + 2, &slash);
        return (variable_value){VALUE_REAL, written, above / strtold(slash + 1, NULL)};
    }
    if (strchr(written, '.') && !strpbrk(written, "eE%")) {
        while (written[length - 1] == '0') {
            length--;
        }
        written[length - (written[length - 1] == '.')] = '\0';
    }
    while (*written == '0' && strspn(written, DIGITS) > 1) {
        written++;
    }
    return (variable_value){written[strspn(written, DIGITS)] ? VALUE_REAL : VALUE_INTEGER, written,
                            number_of_decimal(memory, written)};
}

variable_value value_of_signed(arena *memory, const char *written) {
    bool is_negative = *written == '-';
    const char *digits = written + (is_negative || *written == '+');
    size_t length = number_length(digits);
    if (!length || digits[length]) {
        return (variable_value){VALUE_NONE, "", 0};
    }
    variable_value v = value_of_number(memory, digits, length);
    if (is_negative && v.number != 0) {
        v = (variable_value){v.kind, text_format(memory, "-%s", v.text), -v.number};
    }
    return v;
}

variable_value value_of_text(arena *memory, const char *written) {
    variable_value truth = value_of_truth(*written == 'T');
    if (strcmp(truth.text, written) == 0) {
        return truth;
    }
    variable_value number = value_of_signed(memory, written);
    if (number.kind == VALUE_INTEGER && strcmp(number.text, written) == 0) {
        return number;
    }
    return (variable_value){written[path_word_length(written)] ? VALUE_STRING : VALUE_SYMBOL,
                            written, 0};
}
