#include "read/text/decode.h"

#include <stdint.h>
#include <string.h>
#include <strings.h>

#include "base/budget.h"
#include "base/utf8.h"
#include "read/text/accents.h"
#include "read/text/encoding.h"

/* Returns the new length. */
static size_t unify_line_ends(char *bytes, size_t length) {
    const char *first = memchr(bytes, '\r', length);
    if (!first) {
        return length;
    }
    size_t kept = (size_t)(first - bytes);
    for (size_t at = kept, next_poll = POLL_BYTES; at < length; at++) {
        budget_poll_at(at, &next_poll);
        if (bytes[at] != '\r') {
            bytes[kept++] = bytes[at];
        } else if (at + 1 == length || bytes[at + 1] != '\n') {
            bytes[kept++] = '\n';
        }
    }
    return kept;
}

/* Whether eight bytes all lie between 1 and 127. */
static bool is_plain_ascii(const char *bytes) {
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return ((word | (word - 0x0101010101010101U)) & 0x8080808080808080U) == 0;
}

typedef struct {
    size_t wide;      /* well-formed characters beyond ASCII */
    size_t malformed; /* bytes, zero included */
    size_t first_malformed;
} census;

static census take_census(const source *in) {
    census found = {0};
    for (size_t at = 0, next_poll = POLL_BYTES; at < in->length;) {
        budget_poll_at(at, &next_poll);
        if (at + 8 <= in->length && is_plain_ascii(in->chars + at)) {
            at += 8;
            continue;
        }
        size_t length = utf8_length(in->chars + at);
        if (!length && !found.malformed++) {
            found.first_malformed = at;
        }
        found.wide += length > 1;
        at += length ? length : 1;
    }
    return found;
}

static source *source_in_place(arena *memory, raw_file file) {
    size_t mark = file.length >= 3 && memcmp(file.bytes, "\uFEFF", 3) == 0 ? 3 : 0;
    source *in = ARENA_NEW(memory, source);
    in->origin = arena_string(memory, file.origin, strlen(file.origin));
    in->chars = file.bytes + mark;
    in->length = unify_line_ends(file.bytes + mark, file.length - mark);
    file.bytes[mark + in->length] = '\0';
    return in;
}

/* The message shows only what comes before, so that it is UTF-8 itself. */
static noreturn void refuse_byte(const source *in, size_t offset, char byte, const char *encoding,
                                 const char *remedy) {
    source sound = {in->origin, in->chars, offset};
    source_raise(&sound, offset, "byte 0x%02X is not %s text%s", (unsigned char)byte, encoding,
                 remedy);
}

static const char *const REMEDY = "; save the file as UTF-8, or name its encoding with --encoding";

static source *converted(arena *memory, raw_file file, const char *encoding) {
    text out = {.memory = memory};
    size_t taken = encoding_convert(encoding, file.bytes, file.length, &out);
    size_t length = out.length;
    text_append(&out, "", 1);
    source *in = source_in_place(memory, (raw_file){file.origin, out.chars, length});
    if (taken < file.length) {
        refuse_byte(in, in->length, file.bytes[taken], encoding, REMEDY);
    }
    return in;
}

/* The bytes of the non-breaking or zero-width space that starts a terminated string, or 0. */
static size_t odd_space_length(const char *chars, bool *has_width) {
    static const char *const spaces[] = {"\u00A0", "\u202F", "\u2007", "\u200B", "\uFEFF"};
    for (size_t i = 0; (unsigned char)chars[0] >= 0xC2 && i < COUNT_OF(spaces); i++) {
        if (chars[0] == spaces[i][0] && strncmp(chars, spaces[i], strlen(spaces[i])) == 0) {
            *has_width = i < 3;
            return strlen(spaces[i]);
        }
    }
    return 0;
}

static bool is_of_a_word(char c) {
    return (unsigned char)c > ' ' && c != '"' && c != ',' && c != ';' && c != '|';
}

/* Such spaces come with text pasted from a page, and joined files have a byte order mark inside.
 * Only between two words in double quotes is one part of a name. Returns the new length. */
static size_t unify_spaces(char *chars, size_t length) {
    size_t kept = 0;
    bool quoted = false;
    for (size_t at = 0, next_poll = POLL_BYTES; at < length;) {
        budget_poll_at(at, &next_poll);
        bool has_width = false;
        size_t space = odd_space_length(chars + at, &has_width);
        if (!space || (quoted && is_of_a_word(chars[kept - 1]) && is_of_a_word(chars[at + space]) &&
                       !odd_space_length(chars + at + space, &(bool){false}))) {
            quoted = chars[at] != '\n' && quoted != (chars[at] == '"');
            chars[kept++] = chars[at++];
            continue;
        }
        if (has_width) {
            chars[kept++] = ' ';
        }
        at += space;
    }
    return kept;
}

/* A log taken from a terminal has them, as in ESC [ 3 1 m. Returns the new length. */
static size_t drop_colour_codes(char *chars, size_t length) {
    size_t kept = 0;
    for (size_t at = 0, next_poll = POLL_BYTES; at < length;) {
        budget_poll_at(at, &next_poll);
        if (chars[at] == '\x1B' && chars[at + 1] == '[') {
            size_t last = at + 2 + strspn(chars + at + 2, "0123456789;");
            if (chars[last] == 'm' || chars[last] == 'K') {
                at = last + 1;
                continue;
            }
        }
        chars[kept++] = chars[at++];
    }
    chars[kept] = '\0';
    return kept;
}

static const source *tidied(source *in, census found) {
    char *chars = (char *)in->chars;
    if (memchr(chars, '\x1B', in->length)) {
        in->length = drop_colour_codes(chars, in->length);
    }
    if (found.wide) {
        in->length = accents_compose(chars, unify_spaces(chars, in->length));
    }
    /* DOS tools end a file with Ctrl-Z. */
    in->length -= in->length > 0 && chars[in->length - 1] == '\x1A';
    chars[in->length] = '\0';
    return in;
}

decoded_file decode_file(arena *memory, raw_file file, const char *encoding) {
    encoding_refuse_binary(file.origin, file.bytes, file.length);
    const char *marked = encoding_of_mark(file.bytes, file.length);
    encoding = marked ? marked : encoding ? encoding : encoding_of_zeros(file.bytes, file.length);
    source *in = encoding && strcasecmp(encoding, "UTF-8") != 0 ? converted(memory, file, encoding)
                                                                : source_in_place(memory, file);
    census found = take_census(in);
    if (!found.malformed) {
        return (decoded_file){tidied(in, found), false};
    }
    if (strlen(in->chars) < in->length) {
        fault_raise(LTLEARN_BAD_INPUT, "%s:%zu:1: the file is binary, not text: it has a zero byte",
                    in->origin, source_locate(in, strlen(in->chars)).line);
    }
    const char *declared = encoding_of_declaration(memory, in->chars);
    /* Windows-1252 is seldom well-formed UTF-8 by chance, so this is damaged or mixed UTF-8. */
    if (encoding || (!declared && 8 * found.wide >= found.malformed)) {
        refuse_byte(in, found.first_malformed, in->chars[found.first_malformed], "UTF-8", REMEDY);
    }
    in = converted(memory, (raw_file){in->origin, (char *)in->chars, in->length},
                   declared ? declared : "Windows-1252");
    return (decoded_file){tidied(in, take_census(in)), !declared};
}

const source *decode_copy(arena *memory, const char *origin, const char *bytes, size_t length) {
    source *in =
        source_in_place(memory, (raw_file){origin, arena_string(memory, bytes, length), length});
    census found = take_census(in);
    if (found.malformed) {
        refuse_byte(in, found.first_malformed, in->chars[found.first_malformed], "UTF-8", "");
    }
    if (found.wide) {
        char *chars = (char *)in->chars;
        in->length = accents_compose(chars, in->length);
        chars[in->length] = '\0';
    }
    return in;
}
