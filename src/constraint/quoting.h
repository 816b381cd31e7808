/* Writing names so that the constraint language reads them back. */
#ifndef LTLEARN_CONSTRAINT_QUOTING_H
#define LTLEARN_CONSTRAINT_QUOTING_H

#include "base/arena.h"

/* A proposition's name in double quotes, which no keyword, definition or variable can hide. */
const char *constraint_quoted(arena *memory, const char *name);

#endif
