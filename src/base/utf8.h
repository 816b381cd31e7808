/* The bytes of a character in UTF-8. */
#ifndef LTLEARN_BASE_UTF8_H
#define LTLEARN_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <utf8proc.h>

/* Whether the byte is a later one of its character. */
static inline bool utf8_continues(char byte) {
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

/* The bytes of the character that starts a terminated string; 0 if it is malformed or zero. */
static inline size_t utf8_length(const char *chars) {
    if ((unsigned char)*chars < 0x80) {
        return *chars != '\0';
    }
    utf8proc_ssize_t length = utf8proc_iterate((const uint8_t *)chars, -1, &(int32_t){0});
    return length > 0 ? (size_t)length : 0;
}

#endif
