/* The bytes of a character in UTF-8. */
#ifndef LTLEARN_BASE_UTF8_H
#define LTLEARN_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Whether the byte is a later one of its character. */
static inline bool utf8_continues(char byte) {
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

/* Whether a typographic space, U+2000 to U+200A, starts a terminated string. It has 3 bytes. */
static inline bool is_wide_space(const char *chars) {
    const unsigned char *bytes = (const unsigned char *)chars;
    return bytes[0] == 0xE2 && bytes[1] == 0x80 && bytes[2] <= 0x8A;
}

/* The bytes of the character that starts a terminated string; 0 if it is malformed or zero. */
static inline size_t utf8_length(const char *chars) {
    const unsigned char *bytes = (const unsigned char *)chars;
    static const uint32_t smallest[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8) {
        return bytes[0] > 0 && bytes[0] < 0x80;
    }
    size_t length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!utf8_continues(chars[i])) {
            return 0;
        }
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code < smallest[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

#endif
