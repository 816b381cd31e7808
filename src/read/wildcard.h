/* The patterns of --keep and --ignore. */
#ifndef LTLEARN_READ_WILDCARD_H
#define LTLEARN_READ_WILDCARD_H

#include "base/arena.h"
#include "base/source.h"

/* Whether the pattern matches the name, or something that the name lies below, as `plant.x` and
 * `plant[1]` do below `plant`. `*` is any text, `?` any character, and brackets are themselves. */
bool wildcard_covers(const char *pattern, const char *name);

/* Removes the next pattern from a list, or gives NULL. Commas or blanks separate them, except in
 * brackets and quotes. */
const char *wildcard_take(arena *memory, span *list);

#endif
