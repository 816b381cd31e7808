#include "diagnose/quote.h"

#include <string.h>

#include "base/text.h"

enum {
    LONGEST_QUOTE = 160 /* bytes */
};

static const char SPACES[] = " \t\n";

static bool is_one_of(char c, const char *set) {
    return c && strchr(set, c);
}

/* The end of the quoted name or the comment that starts at `at`, or else `at`. */
static const char *skip_opaque(const char *at) {
    if (strncmp(at, "//", 2) == 0 || strncmp(at, "--", 2) == 0) {
        return at + strcspn(at, "\n");
    }
    if (strncmp(at, "/*", 2) == 0) {
        const char *end = strstr(at + 2, "*/");
        return end ? end + 2 : at + strlen(at);
    }
    if (*at != '"') {
        return at;
    }
    for (at++; *at && *at != '"'; at++) {
        at += *at == '\\' && at[1];
    }
    return *at ? at + 1 : at;
}

/* The text on one line, without comments. A term's place runs from its first word to its last, so
 * the brackets that it lacks on either side are put back. */
static const char *one_line(arena *memory, span place) {
    static const char opening[] = "([{";
    static const char closing[] = ")]}";
    text before = {.memory = memory};
    text body = {.memory = memory};
    VEC(char) owed = {0};
    bool spaced = false;
    for (const char *at = place.in->chars + place.start; at < place.in->chars + place.end;) {
        const char *end = skip_opaque(at);
        bool is_gap = is_one_of(*at, SPACES) || (end > at && *at != '"');
        end += end == at;
        if (!is_gap) {
            text_put(&body, spaced ? " " : "");
            text_append(&body, at, (size_t)(end - at));
        }
        if (is_one_of(*at, opening)) {
            VEC_PUSH(memory, owed, closing[strchr(opening, *at) - opening]);
        } else if (is_one_of(*at, closing) && owed.count) {
            owed.count--;
        } else if (is_one_of(*at, closing)) {
            text_append(&before, &opening[strchr(closing, *at) - closing], 1);
        }
        spaced = is_gap;
        at = end;
    }
    text out = {.memory = memory};
    while (before.length) {
        text_append(&out, &before.chars[--before.length], 1);
    }
    text_put(&out, text_string(&body));
    while (owed.count) {
        char bracket = owed.items[--owed.count];
        text_printf(&out, "%s%c", bracket == '}' ? " " : "", bracket);
    }
    return text_string(&out);
}

/* The user has not seen what the options compile to. The comment above each of its parts says what
 * that part stands for. */
static const char *heading_of(arena *memory, span place) {
    span heading = source_heading(place.in, place.start);
    int length = (int)(heading.end - heading.start);
    return length ? text_format(memory, "  // %.*s", length, place.in->chars + heading.start) : "";
}

static const char *quote_at(arena *memory, span place, const char *words) {
    size_t length = strlen(words);
    size_t shown = length < LONGEST_QUOTE ? length : LONGEST_QUOTE;
    while (((unsigned char)words[shown] & 0xC0) == 0x80) {
        shown--; /* to the start of the character */
    }
    return text_format(memory, "%s:%zu: %.*s%s%s", place.in->origin,
                       source_locate(place.in, place.start).line, (int)shown, words,
                       shown < length ? " ..." : "", heading_of(memory, place));
}

const char *quote_conjunct(arena *memory, span place) {
    return quote_at(memory, place, one_line(memory, place));
}

const char *quote_fact(arena *memory, const fact *rule) {
    span_list places = fact_places(rule);
    text out = {.memory = memory};
    for (size_t i = 0; i < places.count; i++) {
        text_printf(&out, "%s%s", i ? ", with " : "", quote_conjunct(memory, places.items[i]));
    }
    return text_string(&out);
}

const char *quote_formula(arena *memory, span written) {
    char *line =
        arena_string(memory, written.in->chars + written.start, written.end - written.start);
    for (char *at = line; (at = strchr(at, '\n'));) {
        *at = ' ';
    }
    return quote_at(memory, written, line);
}

const char *quote_named(arena *memory, const named_node *node) {
    return quote_at(memory, node->place,
                    text_format(memory, "%s sig %s extends %s", node->optional ? "lone" : "one",
                                node->name, OPERATORS[node->op].set_name));
}
