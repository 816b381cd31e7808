/* Reading JSON a value at a time.
 *
 * A library's tree would take many times the size of a trace's text, outside the memory limit, and
 * know no positions. All faults are raised with their place.
 */
#ifndef LTLEARN_READ_JSON_CURSOR_H
#define LTLEARN_READ_JSON_CURSOR_H

#include "base/source.h"
#include "base/text.h"

enum {
    JSON_DEPTH_LIMIT = 1000
};

/* Between calls it rests on a token. A copy can read the same values again. */
typedef struct json_cursor {
    const source *in;
    size_t at, line, line_start;
    size_t next_poll;
} json_cursor;

json_cursor cursor_start(const source *in);

/* The first byte of the next token, or 0 at the end. */
static inline char cursor_peek(const json_cursor *c) {
    return c->in->chars[c->at];
}

/* Raises "expected WHAT" here. */
noreturn void cursor_expected(const json_cursor *c, const char *what);

/* Enters a list, with `bracket` '[', or an object, with '{'. Both say whether an item comes next,
 * and otherwise move past the closing bracket:
 *     for (bool more = cursor_enter(c, '[', "a list"); more; more = cursor_next(c, '[')) */
bool cursor_enter(json_cursor *c, char bracket, const char *what);
bool cursor_next(json_cursor *c, char bracket);

/* Replaces the text with a string. A word and a key lose the blanks round them, and a key's colon
 * is taken too. */
void cursor_string(json_cursor *c, const char *what, text *decoded);
void cursor_word(json_cursor *c, const char *what, text *decoded);
void cursor_key(json_cursor *c, text *decoded);

/* Where in the source the string that comes next has byte `index` of its decoded text. */
size_t cursor_offset_in_string(const json_cursor *c, size_t index);

/* Reads 0, 1, false or true. In quotes, no and yes count too, as does any letter case. */
bool cursor_truth(json_cursor *c);

/* Checks the syntax of any value, and moves past it. */
void cursor_skip(json_cursor *c);

#endif
