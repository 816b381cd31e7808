/* Loading a file or standard input. */
#ifndef LTLEARN_READ_TEXT_LOAD_H
#define LTLEARN_READ_TEXT_LOAD_H

#include "read/text/decode.h"

/* The content of the file, or of standard input for "-". The budget applies also while a pipe
 * is silent. Raises LTLEARN_IO_ERROR if it cannot be read. */
raw_file load_file(arena *memory, const char *path);

/* The same, decoded. */
const source *load_source(arena *memory, const char *path);

#endif
