/* Building strings. */
#ifndef LTLEARN_BASE_TEXT_H
#define LTLEARN_BASE_TEXT_H

#include <stdarg.h>

#include "base/arena.h"

/* Start one as `text out = {.memory = memory}`. */
typedef struct text {
    arena *memory;
    char *chars;
    size_t length, capacity;
} text;

void text_append(text *out, const char *chars, size_t length);
void text_put(text *out, const char *string);
void text_printf(text *out, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(text *out, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* The terminated string so far. It lives in the arena, until the next change. */
const char *text_string(const text *out);

/* A formatted string in the arena. */
const char *text_format(arena *memory, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
