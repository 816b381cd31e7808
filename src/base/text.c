#include "base/text.h"

#include <stdio.h>
#include <string.h>

static char *make_room(text *out, size_t length) {
    out->chars = arena_grow(out->memory, out->chars, &out->capacity, out->length + length + 1, 1);
    return out->chars + out->length;
}

void text_append(text *out, const char *chars, size_t length) {
    char *end = make_room(out, length);
    if (length) {
        memcpy(end, chars, length);
    }
    end[length] = '\0';
    out->length += length;
}

void text_put(text *out, const char *string) {
    text_append(out, string, strlen(string));
}

void text_vprintf(text *out, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0) {
        fault_raise(LTLEARN_NO_MEMORY, "a text is too long to format");
    }
    vsnprintf(make_room(out, (size_t)length), (size_t)length + 1, format, arguments);
    out->length += (size_t)length;
}

void text_printf(text *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(out, format, arguments);
    va_end(arguments);
}

const char *text_string(const text *out) {
    return out->chars ? out->chars : "";
}

const char *text_format(arena *memory, const char *format, ...) {
    text out = {.memory = memory};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&out, format, arguments);
    va_end(arguments);
    return text_string(&out);
}
