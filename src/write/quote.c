#include "write/quote.h"

#include <stdio.h>
#include <string.h>

#include "base/utf8.h"
#include "read/table/guard.h"

typedef struct {
    char *bytes; /* NULL to count only */
    size_t length;
} sink;

static void put(sink *out, const char *bytes, size_t length) {
    if (out->bytes) {
        memcpy(out->bytes + out->length, bytes, length);
    }
    out->length += length;
}

static void put_json(sink *out, const char *next) {
    for (size_t length = 0; *next; next += length ? length : 1) {
        length = utf8_length(next);
        if (length == 0 || (unsigned char)*next < ' ') {
            char escape[sizeof "\\ufffd"];
            snprintf(escape, sizeof escape, "\\u%04x", length ? (unsigned char)*next : 0xFFFDU);
            put(out, escape, strlen(escape));
        } else {
            put(out, "\\", *next == '"' || *next == '\\');
            put(out, next, length);
        }
    }
}

static void put_csv(sink *out, const char *next) {
    for (; *next; next++) {
        put(out, "\"", *next == '"');
        put(out, next, 1);
    }
}

size_t quote_into(char *out, const char *content, ltlearn_quoting style) {
    sink quoted = {out, 0};
    put(&quoted, "\"", 1);
    put(&quoted, "'", style == LTLEARN_QUOTE_SPREADSHEET && spreadsheet_would_change(content));
    (style == LTLEARN_QUOTE_JSON ? put_json : put_csv)(&quoted, content);
    put(&quoted, "\"", sizeof "\"");
    return quoted.length;
}

char *quote_copy(arena *memory, const char *content, ltlearn_quoting style) {
    char *quoted = ARENA_ARRAY(memory, char, quote_into(NULL, content, style));
    quote_into(quoted, content, style);
    return quoted;
}
