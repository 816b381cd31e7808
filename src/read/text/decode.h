/* From bytes to a source: the one step that all text passes on its way in. */
#ifndef LTLEARN_READ_TEXT_DECODE_H
#define LTLEARN_READ_TEXT_DECODE_H

#include "base/arena.h"
#include "base/source.h"

/* The content of a file. It belongs to the arena, and has room for one more byte. */
typedef struct raw_file {
    const char *origin;
    char *bytes;
    size_t length;
} raw_file;

typedef struct decoded_file {
    const source *in;
    bool guessed; /* it was no Unicode, and was taken for Windows-1252 */
} decoded_file;

/* Decodes a file however it was saved, in place where it is UTF-8; docs/reference/formats.md has
 * the rules. `encoding` is for a file without a byte order mark, and may be NULL. Raises if it is
 * no text. */
decoded_file decode_file(arena *memory, raw_file file, const char *encoding);

/* A copy of a text that must be UTF-8, such as an option's value. Only its line ends and the
 * spelling of its accents change. */
const source *decode_copy(arena *memory, const char *origin, const char *bytes, size_t length);

#endif
