/* Texts that we read, and errors that point into them. */
#ifndef LTLEARN_BASE_SOURCE_H
#define LTLEARN_BASE_SOURCE_H

#include <stddef.h>

#include "base/fault.h"

/* UTF-8 whose lines end in '\n'. chars[length] is a zero byte. */
typedef struct source {
    const char *origin; /* the file name, or a word such as "--where" */
    const char *chars;
    size_t length;
} source;

/* The origin of the constraints that options compile to: the flag that prints them. */
#define GENERATED_ORIGIN "--show-constraints"

/* The bytes start..end of a source, such as one section of a task file. */
typedef struct span {
    const source *in;
    size_t start, end;
} span;

/* The values of an option that may be repeated, each as written. */
typedef struct span_list {
    const span *items;
    size_t count;
} span_list;

/* Counted from 1, the column in characters. Takes time linear in the offset. */
typedef struct {
    size_t line, column;
} line_column;

line_column source_locate(const source *in, size_t offset);

/* In generated text, the comment above the offset, which says what that part stands for, without
 * its slashes. Otherwise an empty span. */
span source_heading(const source *in, size_t offset);

/* Raises LTLEARN_BAD_INPUT with "origin:line:column: cause", the line, and a caret. The user has
 * not seen generated text, so there it quotes the heading instead. */
noreturn void source_raise(const source *in, size_t offset, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* The same, at the start of a span. */
#define SPAN_RAISE(at, ...) source_raise((at).in, (at).start, __VA_ARGS__)

#endif
