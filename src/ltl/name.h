/* How propositions are spelt: as an identifier, or in double quotes with \" and \\ inside. */
#ifndef LTLEARN_LTL_NAME_H
#define LTLEARN_LTL_NAME_H

#include "base/interner.h"
#include "base/source.h"
#include "base/text.h"

/* The bytes of the identifier that starts `chars`, or 0. It is made of letters, digits, _ and
 * characters beyond ASCII, and does not start with a digit. */
size_t identifier_length(const char *chars, size_t length);

/* Whether this byte may follow the first of an identifier. */
static inline bool is_identifier_byte(char c) {
    return (c >= '0' && c <= '9') || identifier_length(&c, 1);
}

/* Reads the quoted name that starts `rest` into `name`, and returns the offset after it. */
size_t name_unquote(span rest, text *name);

/* Puts a backslash before each `quote` and backslash inside. name_quote uses double quotes. */
void name_quote_with(text *out, char quote, const char *name);
void name_quote(text *out, const char *name);
const char *name_quoted(arena *memory, const char *name);

/* Whether the name is one of the words, which spaces separate. */
bool name_is_listed(const char *words, const char *name);

/* Whether the bytes can name a proposition: there are some, and none is a control character. */
bool name_is_valid(const char *chars, size_t length);

/* The 7 of x7, or NOT_FOUND. */
uint32_t proposition_alias(const char *chars, size_t length);

/* The proposition with this name, or else with this alias, or NOT_FOUND. */
uint32_t proposition_named(const interner *names, const char *chars, size_t length);

/* A copy that is cut short for a message. */
const char *name_shown(arena *memory, const char *name);

/* Raises that the name at this offset is none of `names`, and offers the nearest, after which
 * comes the advice. */
noreturn void name_raise_unknown(const source *in, size_t offset, const char *chars, size_t length,
                                 const interner *names, const char *advice);

#endif
