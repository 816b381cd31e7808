#include "read/json_cursor.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/budget.h"
#include "read/scan.h"
#include "read/text/accents.h"

enum {
    LONGEST_SCALAR = 1000,
    ESCAPE_BYTES = 6, /* \uXXXX */
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATES = 0x400, /* of each kind */
    CHARACTER_BYTES = 4
};

/* Moves to the first token from this offset on. */
static void move_to(json_cursor *c, size_t at) {
    const char *chars = c->in->chars;
    for (; chars[at] == ' ' || chars[at] == '\t' || chars[at] == '\n'; at++) {
        if (chars[at] == '\n') {
            c->line++;
            c->line_start = at + 1;
        }
        budget_poll_at(at, &c->next_poll);
    }
    budget_poll_at(at, &c->next_poll);
    c->at = at;
}

json_cursor cursor_start(const source *in) {
    json_cursor c = {.in = in, .line = 1};
    move_to(&c, 0);
    return c;
}

void cursor_expected(const json_cursor *c, const char *what) {
    const char *hint = c->at == c->in->length   ? ", but the file ends here"
                       : cursor_peek(c) == '\'' ? "; JSON takes only double quotes"
                       : cursor_peek(c) == '`'  ? "; remove Markdown's code fence"
                       : cursor_peek(c) == '/' || cursor_peek(c) == '#' ? "; JSON has no comments"
                                                                        : "";
    source_raise(c->in, c->at, "expected %s%s", what, hint);
}

static bool take(json_cursor *c, char token) {
    if (cursor_peek(c) != token) {
        return false;
    }
    move_to(c, c->at + 1);
    return true;
}

static char closing(char bracket) {
    return bracket == '[' ? ']' : '}';
}

bool cursor_enter(json_cursor *c, char bracket, const char *what) {
    if (!take(c, bracket)) {
        cursor_expected(c, what);
    }
    return !take(c, closing(bracket));
}

bool cursor_next(json_cursor *c, char bracket) {
    size_t comma = c->at;
    if (take(c, ',')) {
        if (cursor_peek(c) == closing(bracket)) {
            source_raise(c->in, comma, "JSON takes no comma before '%c'", closing(bracket));
        }
        return true;
    }
    if (!take(c, closing(bracket))) {
        cursor_expected(c, bracket == '[' ? "',' or ']'" : "',' or '}'");
    }
    return false;
}

/* One character of a string, which the source spells as an escape. */
typedef struct {
    char bytes[CHARACTER_BYTES];
    size_t length, spelt;
} escape;

/* The number in the \uXXXX that starts here, or UINT32_MAX. */
static uint32_t code_unit(const char *chars) {
    char digits[5] = "";
    if (strncmp(chars, "\\u", 2) == 0) {
        strncat(digits, chars + 2, 4);
    }
    return strspn(digits, "0123456789abcdefABCDEF") == 4 ? (uint32_t)strtoul(digits, NULL, 16)
                                                         : UINT32_MAX;
}

static escape read_escape(const source *in, size_t at) {
    static const char letters[] = "\"\\/bfnrt";
    const char *chars = in->chars + at;
    const char *letter = chars[1] ? strchr(letters, chars[1]) : NULL;
    if (letter) {
        return (escape){{"\"\\/\b\f\n\r\t"[letter - letters]}, 1, 2};
    }
    escape found = {.spelt = ESCAPE_BYTES};
    uint32_t code = code_unit(chars);
    if (code - HIGH_SURROGATE < SURROGATES) {
        uint32_t low = code_unit(chars + ESCAPE_BYTES) - LOW_SURROGATE;
        code = low < SURROGATES ? 0x10000 + (code - HIGH_SURROGATE) * SURROGATES + low : UINT32_MAX;
        found.spelt += ESCAPE_BYTES;
    }
    if (code == UINT32_MAX || code - LOW_SURROGATE < SURROGATES) {
        source_raise(in, at, "this escape spells no character; a backslash is written \\\\");
    }
    found.length = (size_t)utf8proc_encode_char((int32_t)code, (uint8_t *)found.bytes);
    return found;
}

static bool is_plain(char byte) {
    return byte != '"' && byte != '\\' && (unsigned char)byte >= ' ';
}

/* `decoded` may be NULL. */
static void read_string(json_cursor *c, const char *what, text *decoded) {
    if (cursor_peek(c) != '"') {
        cursor_expected(c, what);
    }
    const char *chars = c->in->chars;
    size_t at = c->at + 1;
    while (chars[at] != '"') {
        const char *piece = chars + at;
        size_t length = 0;
        escape found;
        if (*piece == '\\') {
            found = read_escape(c->in, at);
            piece = found.bytes;
            length = found.length;
            at += found.spelt;
        } else if (*piece == '\n' || at == c->in->length) {
            source_raise(c->in, c->at, "this quote is not closed on its line");
        } else if (!is_plain(*piece)) {
            source_raise(c->in, at, "a control character in a string must be an escape, as \\t is");
        } else {
            while (length < POLL_BYTES && is_plain(piece[length])) {
                length++;
            }
            at += length;
        }
        if (decoded) {
            text_append(decoded, piece, length);
        }
        budget_poll_at(at, &c->next_poll);
    }
    move_to(c, at + 1);
}

void cursor_string(json_cursor *c, const char *what, text *decoded) {
    decoded->length = 0;
    text_append(decoded, "", 0);
    read_string(c, what, decoded);
    decoded->length = accents_compose(decoded->chars, decoded->length); /* escapes may spell some */
    decoded->chars[decoded->length] = '\0';
}

static void trim(text *string) {
    span kept = span_trim(span_whole(&(source){"", string->chars, string->length}));
    string->length = kept.end - kept.start;
    memmove(string->chars, string->chars + kept.start, string->length);
    string->chars[string->length] = '\0';
}

void cursor_word(json_cursor *c, const char *what, text *decoded) {
    cursor_string(c, what, decoded);
    trim(decoded);
}

static void take_colon(json_cursor *c) {
    if (!take(c, ':')) {
        cursor_expected(c, "':'");
    }
}

void cursor_key(json_cursor *c, text *decoded) {
    cursor_word(c, "a key in double quotes", decoded);
    take_colon(c);
}

size_t cursor_offset_in_string(const json_cursor *c, size_t index) {
    size_t at = c->at + 1;
    for (size_t decoded = 0; decoded < index;) {
        escape found =
            c->in->chars[at] == '\\' ? read_escape(c->in, at) : (escape){.length = 1, .spelt = 1};
        decoded += found.length;
        at += found.spelt;
    }
    return at;
}

static bool continues_scalar(char byte) {
    return (byte >= '0' && byte <= '9') || (byte >= 'a' && byte <= 'z') ||
           (byte >= 'A' && byte <= 'Z') || byte == '+' || byte == '-' || byte == '.';
}

static bool take_digits(span *rest) {
    return span_take_number(rest, &(uint32_t){0});
}

static bool is_number(span rest) {
    span_take(&rest, "-");
    if (!(span_take(&rest, "0") || take_digits(&rest)) ||
        (span_take(&rest, ".") && !take_digits(&rest))) {
        return false;
    }
    if (span_take(&rest, "e") || span_take(&rest, "E")) {
        rest.start += span_first(rest) == '+' || span_first(rest) == '-';
        return take_digits(&rest) && span_is_empty(rest);
    }
    return span_is_empty(rest);
}

/* The caller's locale may have a decimal comma. */
static double number_at(const char *chars) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        fault_raise(LTLEARN_NO_MEMORY, "out of memory");
    }
    double number = strtod_l(chars, NULL, plain);
    freelocale(plain);
    return number;
}

/* Reads a number or a literal. */
static truth_value read_scalar(json_cursor *c, const char *what) {
    const char *chars = c->in->chars + c->at;
    size_t length = 0;
    while (length <= LONGEST_SCALAR && continues_scalar(chars[length])) {
        length++;
    }
    if (length == 1 && (*chars == '0' || *chars == '1')) {
        move_to(c, c->at + 1);
        return *chars == '1' ? TRUTH_TRUE : TRUTH_FALSE;
    }
    span word = {c->in, c->at, c->at + length};
    if (length > LONGEST_SCALAR && (is_digit(*chars) || *chars == '-')) {
        SPAN_RAISE(word, "a number can have at most %d characters", LONGEST_SCALAR);
    }
    double number = NAN; /* for null; and Python writes NaN and Infinity, harmless in metadata */
    if (span_is(word, "true") || span_is(word, "false")) {
        number = *chars == 't';
    } else if (is_number(word)) {
        number = number_at(chars);
    } else if (!span_is(word, "null") && !span_is(word, "NaN") && !span_is(word, "Infinity") &&
               !span_is(word, "-Infinity")) {
        cursor_expected(c, what);
    }
    move_to(c, c->at + length);
    return number == 1 ? TRUTH_TRUE : number == 0 ? TRUTH_FALSE : TRUTH_NEITHER;
}

static truth_value read_quoted_truth(json_cursor *c) {
    static const char *const words[] = {"0", "1", "false", "true", "no", "yes"};
    size_t start = c->at + 1;
    read_string(c, "a string", NULL);
    span word = span_trim((span){c->in, start, c->at});
    word.end--; /* the closing quote */
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (span_is_any_case(span_trim(word), words[i])) {
            return i % 2 ? TRUTH_TRUE : TRUTH_FALSE;
        }
    }
    return TRUTH_NEITHER;
}

bool cursor_truth(json_cursor *c) {
    static const char what[] = "0, 1, true or false";
    size_t start = c->at;
    truth_value value = cursor_peek(c) == '"' ? read_quoted_truth(c) : read_scalar(c, what);
    if (value == TRUTH_NEITHER) {
        source_raise(c->in, start, "expected %s", what);
    }
    return value == TRUTH_TRUE;
}

static void skip_value(json_cursor *c, unsigned depth) {
    char first = cursor_peek(c);
    if (first == '"') {
        read_string(c, "a value", NULL);
        return;
    }
    if (first != '[' && first != '{') {
        read_scalar(c, "a value: a string, a number, true, false, null, a list or an object");
        return;
    }
    if (depth == JSON_DEPTH_LIMIT) {
        source_raise(c->in, c->at, "JSON may be nested at most %d deep", JSON_DEPTH_LIMIT);
    }
    for (bool more = cursor_enter(c, first, "a value"); more; more = cursor_next(c, first)) {
        if (first == '{') {
            read_string(c, "a key in double quotes", NULL);
            take_colon(c);
        }
        skip_value(c, depth + 1);
    }
}

void cursor_skip(json_cursor *c) {
    /* The value is in the task's object. */
    skip_value(c, 1);
}
