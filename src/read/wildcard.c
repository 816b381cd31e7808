#include "read/wildcard.h"

#include <string.h>

#include "base/utf8.h"
#include "ltl/name.h"
#include "read/scan.h"

static const char *next_character(const char *at) {
    for (at++; utf8_continues(*at);) {
        at++;
    }
    return at;
}

/* Only the last star ever has to take more, so there is no exponential search. */
bool wildcard_covers(const char *pattern, const char *name) {
    const char *after_star = NULL;
    const char *taken = NULL;
    for (;;) {
        if (!*pattern && (!*name || *name == '.' || *name == '[' || strncmp(name, "::", 2) == 0)) {
            return true;
        }
        if (*pattern == '*') {
            after_star = ++pattern;
            taken = name;
        } else if (*name && (*pattern == '?' || *pattern == *name)) {
            name = *pattern++ == '?' ? next_character(name) : name + 1;
        } else if (after_star && *taken) {
            pattern = after_star;
            name = taken = next_character(taken);
        } else {
            return false;
        }
    }
}

static bool separates(char c) {
    return c == ',' || is_blank(c);
}

const char *wildcard_take(arena *memory, span *list) {
    while (separates(span_first(*list))) {
        list->start++;
    }
    span item = *list;
    if (span_first(item) == '"') {
        text name = {.memory = memory};
        list->start = name_unquote(item, &name);
        return text_string(&name);
    }
    for (size_t depth = 0; !span_is_empty(*list) && (depth || !separates(span_first(*list)));
         list->start++) {
        depth += span_first(*list) == '[';
        depth -= span_first(*list) == ']' && depth;
    }
    item.end = list->start;
    return span_is_empty(item) ? NULL : span_string(memory, item);
}
