#include "read/json_cursor.h"

#include <errno.h>
#include <jansson.h>
#include <string.h>
#include <strings.h>

#include "base/budget.h"
#include "read/scan.h"
#include "read/text/accents.h"

enum {
    POLL_BYTES = 1 << 16,
    LONGEST_SCALAR = 1000,
    ESCAPE_BYTES = 6, /* \uXXXX */
    CHARACTER_BYTES = 4
};

static void poll_at(json_cursor *c, size_t at) {
    if (at >= c->next_poll) {
        c->next_poll = at + POLL_BYTES;
        budget_poll();
    }
}

/* Moves to the first token from this offset on. */
static void move_to(json_cursor *c, size_t at) {
    const char *chars = c->in->chars;
    for (; chars[at] == ' ' || chars[at] == '\t' || chars[at] == '\n'; at++) {
        if (chars[at] == '\n') {
            c->line++;
            c->line_start = at + 1;
        }
        poll_at(c, at);
    }
    poll_at(c, at);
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

/* NULL for bad syntax. The caller must free the value before anything can raise. Jansson reports
 * some failed allocations as bad syntax and others not at all, so errno decides. */
static json_t *parse_scalar(const char *chars, size_t length) {
    errno = 0;
    json_t *value =
        json_loadb(chars, length, JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL, NULL);
    if (errno == ENOMEM) {
        json_decref(value);
        fault_raise(LTLEARN_NO_MEMORY, "out of memory");
    }
    return value;
}

/* One character of a string, which the source spells as an escape. */
typedef struct {
    char bytes[CHARACTER_BYTES];
    size_t length, spelt;
} escape;

static escape read_escape(const source *in, size_t at) {
    const char *chars = in->chars + at;
    /* The first half of a surrogate pair is D800 to DBFF. */
    bool pair = strncasecmp(chars, "\\ud", 3) == 0 && chars[3] && strchr("89abAB", chars[3]);
    size_t wanted = chars[1] != 'u' ? 2 : pair ? 2 * ESCAPE_BYTES : ESCAPE_BYTES;
    escape found = {.spelt = strnlen(chars, wanted)};
    char quoted[2 * ESCAPE_BYTES + 2] = {'"'};
    memcpy(quoted + 1, chars, found.spelt);
    quoted[found.spelt + 1] = '"';
    json_t *value = parse_scalar(quoted, found.spelt + 2);
    found.length = json_string_length(value);
    if (found.length == 0 || found.length > CHARACTER_BYTES) {
        json_decref(value);
        source_raise(in, at, "this escape spells no character; a backslash is written \\\\");
    }
    memcpy(found.bytes, json_string_value(value), found.length);
    json_decref(value);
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
        poll_at(c, at);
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

typedef enum {
    SCALAR_FALSE,
    SCALAR_TRUE,
    SCALAR_OTHER
} scalar;

/* Reads a number or a literal. */
static scalar read_scalar(json_cursor *c, const char *what) {
    const char *chars = c->in->chars + c->at;
    size_t length = 0;
    while (length <= LONGEST_SCALAR && continues_scalar(chars[length])) {
        length++;
    }
    if (length == 1 && (*chars == '0' || *chars == '1')) {
        move_to(c, c->at + 1);
        return *chars == '1' ? SCALAR_TRUE : SCALAR_FALSE;
    }
    /* Python writes these, and they do no harm in metadata. */
    span word = {c->in, c->at, c->at + length};
    if (span_is(word, "NaN") || span_is(word, "Infinity") || span_is(word, "-Infinity")) {
        move_to(c, word.end);
        return SCALAR_OTHER;
    }
    json_t *value = length <= LONGEST_SCALAR ? parse_scalar(chars, length) : NULL;
    if (!value) {
        cursor_expected(c, what);
    }
    double number = json_is_boolean(value) ? json_is_true(value)
                    : json_is_real(value)  ? json_real_value(value)
                                           : -1;
    json_decref(value);
    move_to(c, c->at + length);
    return number == 1 ? SCALAR_TRUE : number == 0 ? SCALAR_FALSE : SCALAR_OTHER;
}

static scalar read_quoted_truth(json_cursor *c) {
    static const char *const words[] = {"0", "1", "false", "true", "no", "yes"};
    size_t start = c->at + 1;
    read_string(c, "a string", NULL);
    span word = span_trim((span){c->in, start, c->at});
    word.end--; /* the closing quote */
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (span_is_any_case(span_trim(word), words[i])) {
            return i % 2 ? SCALAR_TRUE : SCALAR_FALSE;
        }
    }
    return SCALAR_OTHER;
}

bool cursor_truth(json_cursor *c) {
    static const char what[] = "0, 1, true or false";
    size_t start = c->at;
    scalar value = cursor_peek(c) == '"' ? read_quoted_truth(c) : read_scalar(c, what);
    if (value == SCALAR_OTHER) {
        source_raise(c->in, start, "expected %s", what);
    }
    return value == SCALAR_TRUE;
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
