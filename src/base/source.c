#include "base/source.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/utf8.h"

/* The bytes of a long line that are shown on each side of the caret. */
enum {
    REACH = 60
};

static size_t characters(const char *chars, size_t length) {
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        count += !utf8_continues(chars[i]);
    }
    return count;
}

line_column source_locate(const source *in, size_t offset) {
    size_t line = 1;
    size_t line_start = 0;
    for (size_t i = 0; i < offset; i++) {
        if (in->chars[i] == '\n') {
            line++;
            line_start = i + 1;
        }
    }
    return (line_column){line, 1 + characters(in->chars + line_start, offset - line_start)};
}

/* The part of the line near the offset, in whole characters. */
static span excerpt(const source *in, size_t offset) {
    span shown = {in, offset, offset};
    while (shown.start > 0 && offset - shown.start < REACH && in->chars[shown.start - 1] != '\n') {
        shown.start--;
    }
    while (shown.end < in->length && shown.end - offset < REACH && in->chars[shown.end] != '\n') {
        shown.end++;
    }
    while (shown.start < offset && utf8_continues(in->chars[shown.start])) {
        shown.start++;
    }
    while (shown.end > offset && utf8_continues(in->chars[shown.end])) {
        shown.end--;
    }
    return shown;
}

span source_heading(const source *in, size_t offset) {
    for (size_t at = strcmp(in->origin, GENERATED_ORIGIN) == 0 ? offset : 0; at-- > 0;) {
        if ((at == 0 || in->chars[at - 1] == '\n') && strncmp(in->chars + at, "// ", 3) == 0) {
            return (span){in, at + 3, at + strcspn(in->chars + at, "\n")};
        }
    }
    return (span){in, offset, offset};
}

static void raise_if_generated(const source *in, size_t offset, const char *cause) {
    span heading = source_heading(in, offset);
    if (heading.start == heading.end) {
        return;
    }
    size_t end = heading.end - heading.start > 2 * (size_t)REACH
                     ? excerpt(in, heading.start + REACH).end
                     : heading.end;
    fault_raise(LTLEARN_BAD_INPUT,
                "in the constraints that the options stand for: %s\n"
                "    the part is \"%.*s%s\", at line %zu of what " GENERATED_ORIGIN " prints",
                cause, (int)(end - heading.start), in->chars + heading.start,
                end < heading.end ? " ..." : "", source_locate(in, offset).line);
}

void source_raise(const source *in, size_t offset, const char *format, ...) {
    char cause[FAULT_MESSAGE_SIZE / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);

    offset = offset < in->length ? offset : in->length;
    raise_if_generated(in, offset, cause);
    span shown = excerpt(in, offset);
    char line[2 * REACH + 1] = {0};
    for (size_t i = shown.start; i < shown.end; i++) {
        unsigned char byte = (unsigned char)in->chars[i];
        line[i - shown.start] = (char)(byte < ' ' || byte == 0x7F ? ' ' : byte);
    }
    line_column place = source_locate(in, offset);
    fault_raise(LTLEARN_BAD_INPUT, "%s:%zu:%zu: %s\n    %s\n    %*s^", in->origin, place.line,
                place.column, cause, line, (int)characters(line, offset - shown.start), "");
}
