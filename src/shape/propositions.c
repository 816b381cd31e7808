#include "shape/propositions.h"

#include <string.h>

#include "ltl/comparison.h"
#include "read/scan.h"

static bool separates(char c) {
    return c && strchr(", \t\n", c);
}

static bool is_over(span rest, char closer) {
    return span_is_empty(rest) || (closer && span_first(rest) == closer);
}

/* NOT_FOUND for an unknown name, which is left in `name`. */
static uint32_t take_name(span *rest, char closer, const interner *names, text *name) {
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
    return proposition_named(names, name->chars, name->length);
}

/* Names may be as odd as `=`, so two in a row are no comparison. */
static bool is_followed_by_name(span rest, char closer, const interner *names, text *spare) {
    rest = span_skip_blanks(rest);
    return is_over(rest, closer) || span_first(rest) == ',' ||
           take_name(&rest, closer, names, spare) != NOT_FOUND;
}

static uint32_t take_one(span *rest, char closer, const formula_context *context, text *name) {
    span item = *rest;
    uint32_t named = take_name(rest, closer, context->names, name);
    if (named != NOT_FOUND && is_followed_by_name(*rest, closer, context->names, name)) {
        return named;
    }
    arena *scratch = arena_child(name->memory);
    uint32_t compared = comparison_take_listed(scratch, &item, context);
    arena_free(scratch);
    if (compared != NOT_FOUND) {
        *rest = item;
        return compared;
    }
    if (named == NOT_FOUND && !context_is_tentative(context)) {
        name_raise_unknown(item.in, item.start, name->chars, name->length, context->names, "");
    }
    return named;
}

void propositions_take(arena *scratch, span *rest, char closer, const formula_context *context,
                       bool *marked) {
    text name = {.memory = scratch};
    do {
        *rest = span_skip_blanks(*rest);
        uint32_t taken = take_one(rest, closer, context, &name);
        if (!context_is_tentative(context)) {
            marked[taken] = true;
        }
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
