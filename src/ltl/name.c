#include "ltl/name.h"

#include <string.h>

#include "base/suggest.h"
#include "base/utf8.h"

enum {
    SHOWN_BYTES = 200,
    LONGEST_ALIAS = 10 /* so that its number fits in 32 bits */
};

static bool starts_identifier(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (unsigned char)c >= 0x80;
}

size_t identifier_length(const char *chars, size_t length) {
    size_t at = 0;
    while (at < length &&
           (starts_identifier(chars[at]) || (at > 0 && chars[at] >= '0' && chars[at] <= '9'))) {
        at++;
    }
    return at;
}

size_t name_unquote(span rest, text *name) {
    const char *chars = rest.in->chars;
    name->length = 0;
    for (size_t at = rest.start + 1; at < rest.end && chars[at] != '\n'; at++) {
        if (chars[at] == '"') {
            if (!name_is_valid(name->chars, name->length)) {
                SPAN_RAISE(rest, "a name cannot be empty or hold a control character");
            }
            return at + 1;
        }
        at += chars[at] == '\\' && at + 1 < rest.end &&
              (chars[at + 1] == '"' || chars[at + 1] == '\\');
        text_append(name, chars + at, 1);
    }
    SPAN_RAISE(rest, "this quote is never closed");
}

void name_quote_with(text *out, char quote, const char *name) {
    text_append(out, &quote, 1);
    for (; *name; name++) {
        if (*name == quote || *name == '\\') {
            text_put(out, "\\");
        }
        text_append(out, name, 1);
    }
    text_append(out, &quote, 1);
}

void name_quote(text *out, const char *name) {
    name_quote_with(out, '"', name);
}

const char *name_quoted(arena *memory, const char *name) {
    text out = {.memory = memory};
    name_quote(&out, name);
    return text_string(&out);
}

bool name_is_listed(const char *words, const char *name) {
    size_t length = strlen(name);
    for (; *words; words += strspn(words, " ")) {
        size_t word = strcspn(words, " ");
        if (word == length && memcmp(words, name, length) == 0) {
            return true;
        }
        words += word;
    }
    return false;
}

bool name_is_valid(const char *chars, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if ((unsigned char)chars[i] < ' ' || chars[i] == 0x7F) {
            return false;
        }
    }
    return length > 0;
}

uint32_t proposition_alias(const char *chars, size_t length) {
    if (length < 2 || length > LONGEST_ALIAS || chars[0] != 'x' ||
        (chars[1] == '0' && length > 2)) {
        return NOT_FOUND;
    }
    uint32_t number = 0;
    for (size_t i = 1; i < length; i++) {
        if (chars[i] < '0' || chars[i] > '9') {
            return NOT_FOUND;
        }
        number = 10 * number + (uint32_t)(chars[i] - '0');
    }
    return number;
}

uint32_t proposition_named(const interner *names, const char *chars, size_t length) {
    uint32_t found = interner_find(names, chars, length);
    found = found == NOT_FOUND ? proposition_alias(chars, length) : found;
    return found < interner_count(names) ? found : NOT_FOUND;
}

static size_t shown_length(const char *chars, size_t length) {
    size_t shown = length < SHOWN_BYTES ? length : SHOWN_BYTES;
    while (shown < length && utf8_continues(chars[shown])) {
        shown++;
    }
    return shown;
}

const char *name_shown(arena *memory, const char *name) {
    return arena_string(memory, name, shown_length(name, strlen(name)));
}

void name_raise_unknown(const source *in, size_t offset, const char *chars, size_t length,
                        const interner *names, const char *advice) {
    suggestion hint = {.typed = chars, .length = length};
    for (uint32_t i = 0; i < interner_count(names); i++) {
        suggestion_offer(&hint, interner_string(names, i));
    }
    size_t shown = shown_length(chars, length);
    if (!hint.nearest) {
        source_raise(in, offset, "unknown proposition '%.*s'", (int)shown, chars);
    }
    source_raise(in, offset, "unknown proposition '%.*s'; the nearest is '%s'%s", (int)shown, chars,
                 hint.nearest, advice);
}
