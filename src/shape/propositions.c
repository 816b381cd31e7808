#include "shape/propositions.h"

#include <string.h>

#include "ltl/name.h"
#include "ltl/parse.h"
#include "read/scan.h"

static bool separates(char c) {
    return c && strchr(", \t\n", c);
}

static bool is_over(span rest, char closer) {
    return span_is_empty(rest) || (closer && span_first(rest) == closer);
}

static uint32_t take_one(span *rest, char closer, const interner *names, text *name) {
    size_t start = rest->start;
    if (span_first(*rest) == '"') {
        rest->start = name_unquote(*rest, name);
    } else {
        while (!is_over(*rest, closer) && !separates(span_first(*rest))) {
            rest->start++;
        }
        name->length = 0;
        text_append(name, rest->in->chars + start, rest->start - start);
    }
    if (rest->start == start) {
        source_raise(rest->in, start, "expected a proposition");
    }
    uint32_t found = proposition_named(names, name->chars, name->length);
    if (found == NOT_FOUND) {
        name_raise_unknown(rest->in, start, name->chars, name->length, names, "");
    }
    return found;
}

void propositions_take(arena *scratch, span *rest, char closer, const interner *names,
                       bool *marked) {
    text name = {.memory = scratch};
    do {
        *rest = span_skip_blanks(*rest);
        marked[take_one(rest, closer, names, &name)] = true;
        *rest = span_skip_blanks(*rest);
    } while (span_take(rest, ",") || !is_over(*rest, closer));
}

const char *propositions_union(arena *memory, const interner *names, const bool *marked) {
    text out = {.memory = memory};
    for (uint32_t p = 0; p < interner_count(names); p++) {
        if (marked[p]) {
            text_put(&out, out.length ? " + " : "");
            name_quote(&out, interner_string(names, p));
        }
    }
    return out.length ? text_string(&out) : NULL;
}
