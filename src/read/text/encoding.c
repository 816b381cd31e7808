#include "read/text/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

#include "base/budget.h"

enum {
    SURVEYED_BYTES = 4096,
    CHUNK_BYTES = 1 << 14
};

typedef struct {
    const char *bytes;
    size_t length;
    const char *meaning;
} signature;

#define SIGNATURE(bytes, meaning)                                                                  \
    { bytes, sizeof(bytes) - 1, meaning }

static const char *meaning_of(const signature *known, size_t count, const char *bytes,
                              size_t length) {
    for (size_t i = 0; i < count; i++) {
        if (length >= known[i].length && memcmp(bytes, known[i].bytes, known[i].length) == 0) {
            return known[i].meaning;
        }
    }
    return NULL;
}

void encoding_refuse_binary(const char *origin, const char *bytes, size_t length) {
    static const signature kinds[] = {
        SIGNATURE("\x1F\x8B", "compressed with gzip; unpack it first"),
        SIGNATURE("\xFD\x37zXZ", "compressed with xz; unpack it first"),
        SIGNATURE("\x28\xB5\x2F\xFD", "compressed with zstd; unpack it first"),
        SIGNATURE("7z\xBC\xAF", "a 7z archive; unpack it first"),
        SIGNATURE("PK\x03\x04", "a zip archive or a workbook; unpack it, or save the sheet as CSV"),
        SIGNATURE("\xD0\xCF\x11\xE0", "an Office document; save the sheet as CSV"),
        SIGNATURE("%PDF-", "a PDF document, not text"),
        SIGNATURE("{\\rtf", "rich text; save it as plain text"),
    };
    const char *kind = meaning_of(kinds, COUNT_OF(kinds), bytes, length);
    if (length >= 10 && memcmp(bytes, "BZh", 3) == 0 && memcmp(bytes + 4, "1AY&SY", 6) == 0) {
        kind = "compressed with bzip2; unpack it first";
    }
    if (kind) {
        fault_raise(LTLEARN_BAD_INPUT, "%s:1:1: the file is %s", origin, kind);
    }
}

const char *encoding_of_mark(const char *bytes, size_t length) {
    static const signature marks[] = {
        SIGNATURE("\xEF\xBB\xBF", "UTF-8"),    SIGNATURE("\xFF\xFE\0\0", "UTF-32LE"),
        SIGNATURE("\0\0\xFE\xFF", "UTF-32BE"), SIGNATURE("\xFF\xFE", "UTF-16LE"),
        SIGNATURE("\xFE\xFF", "UTF-16BE"),
    };
    return meaning_of(marks, COUNT_OF(marks), bytes, length);
}

/* Line ends and punctuation are ASCII in every script, so many wide characters have high bytes of
 * zero, and few have a low one. */
const char *encoding_of_zeros(const char *bytes, size_t length) {
    size_t surveyed = length < SURVEYED_BYTES ? length : SURVEYED_BYTES;
    size_t zeros[4] = {0};
    for (size_t at = 0; at < surveyed; at++) {
        zeros[at % 4] += bytes[at] == 0;
    }
    size_t quads = surveyed / 4;
    if (zeros[3] == quads && 2 * zeros[2] > quads && 4 * zeros[0] < quads) {
        return "UTF-32LE";
    }
    if (zeros[0] >= quads && 2 * zeros[1] > quads && 4 * zeros[3] < quads) {
        return "UTF-32BE";
    }
    size_t even = zeros[0] + zeros[2];
    size_t odd = zeros[1] + zeros[3];
    if (even + odd < 2 || 16 * (even + odd) < surveyed) {
        return NULL;
    }
    return odd > 3 * even ? "UTF-16LE" : even > 3 * odd ? "UTF-16BE" : NULL;
}

static void close_converter(void *converter) {
    iconv_close(converter);
}

static iconv_t open_converter(arena *holder, const char *encoding) {
    errno = 0;
    /* A suffix such as //IGNORE would drop bytes silently. */
    iconv_t converter = strchr(encoding, '/') ? NULL : iconv_open("UTF-8", encoding);
    if (converter && (intptr_t)converter != -1) {
        arena_defer(holder, close_converter, converter);
        return converter;
    }
    if (errno == ENOMEM) {
        fault_raise(LTLEARN_NO_MEMORY, "out of memory");
    }
    fault_raise(LTLEARN_BAD_INPUT,
                "the encoding '%s' is not known here; 'iconv -l' lists those "
                "that are",
                encoding);
}

size_t encoding_convert(const char *encoding, const char *bytes, size_t length, text *out) {
    arena *holder = arena_child(out->memory);
    iconv_t converter = open_converter(holder, encoding);
    char *next = (char *)bytes;
    size_t left = length;
    char chunk[CHUNK_BYTES];
    for (bool stuck = false; left > 0 && !stuck;) {
        budget_poll();
        char *end = chunk;
        size_t room = sizeof chunk;
        /* No byte gives more than a few, so the chunk has room, and iconv never works twice. */
        size_t offered = left < sizeof chunk / 4 ? left : sizeof chunk / 4;
        size_t untaken = offered;
        iconv(converter, &next, &untaken, &end, &room);
        text_append(out, chunk, sizeof chunk - room);
        left -= offered - untaken;
        stuck = untaken == offered;
    }
    /* Some encodings hold a character back, in case an accent follows. */
    char *end = chunk;
    size_t room = sizeof chunk;
    iconv(converter, NULL, NULL, &end, &room);
    text_append(out, chunk, sizeof chunk - room);
    arena_free(holder);
    return length - left;
}

const char *encoding_of_declaration(arena *memory, const char *bytes) {
    static const char key[] = "encoding";
    const char *at = strncmp(bytes, "<?xml ", strlen("<?xml ")) == 0
                         ? memmem(bytes, strcspn(bytes, ">"), key, strlen(key))
                         : NULL;
    if (!at) {
        return NULL;
    }
    at += strlen(key);
    at += strspn(at, " \t\n=\"'");
    size_t length = strspn(at, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-");
    bool is_name = length && (at[length] == '"' || at[length] == '\'');
    return is_name && strncasecmp(at, "UTF", 3) != 0 ? arena_string(memory, at, length) : NULL;
}
