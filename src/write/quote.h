/* Strings in JSON and fields in CSV. */
#ifndef LTLEARN_WRITE_QUOTE_H
#define LTLEARN_WRITE_QUOTE_H

#include <ltlearn.h>

#include "base/arena.h"

/* Returns the bytes of the quoted text with its zero byte, and writes them unless `out` is NULL. */
size_t quote_into(char *out, const char *content, ltlearn_quoting style);

char *quote_copy(arena *memory, const char *content, ltlearn_quoting style);

#endif
