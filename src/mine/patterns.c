#include "mine/patterns.h"

#include <string.h>

#include "read/scan.h"
#include "shape/kind.h"

/* They use only the default operators, so that any task can learn or repair the findings. */
static const struct {
    const char *name, *written;
} PATTERNS[] = {
    {"response", "G(?a -> X F ?b)"},
    {"precedence", "F ?b -> (!?b U ?a)"},
    {"absence", "G !?a"},
    {"alternation", "!(!?a U ?b) & G(?a -> X(!?a U ?b)) & G(?b -> !X(!?a U ?b))"},
    {"immediate-succession", "G(?a -> X ?b)"},
    {"mutual-exclusion", "G !(?a & ?b)"},
};

span pattern_sketch(arena *memory, span name) {
    char *chars = arena_string(memory, name.in->chars, name.in->length);
    span word = span_trim(name);
    for (size_t i = word.start; i < word.end; i++) {
        if (chars[i] == ' ' || chars[i] == '_') {
            chars[i] = '-';
        } else if (chars[i] >= 'A' && chars[i] <= 'Z') {
            chars[i] = (char)(chars[i] - 'A' + 'a');
        }
    }
    source respelt = {name.in->origin, chars, name.in->length};
    word.in = &respelt;
    const char *names[COUNT_OF(PATTERNS)];
    for (size_t i = 0; i < COUNT_OF(PATTERNS); i++) {
        names[i] = PATTERNS[i].name;
    }
    size_t chosen = word_choose(memory, word, names, COUNT_OF(names), "pattern");
    source *found = ARENA_NEW(memory, source);
    *found = (source){name.in->origin, PATTERNS[chosen].written, strlen(PATTERNS[chosen].written)};
    return span_whole(found);
}
