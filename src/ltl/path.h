/* The names of variables, such as `plant.x`, `r[-1][2]`, `pc["p1"]`, `P[0]:x`, `Len(q)` and `<<1,
 * 2>> in S`. All strings here are terminated. */
#ifndef LTLEARN_LTL_PATH_H
#define LTLEARN_LTL_PATH_H

#include "base/text.h"

/* The bytes of the identifier that starts the string, up to any symbol such as ∧. */
size_t identifier_before_symbol(const char *chars);

/* The same, up to a typographic space too. */
size_t path_word_length(const char *chars);

/* An identifier of NuSMV may have these after its first character. */
#define NUSMV_MARKS "-$#"

/* The same, with those marks. */
size_t nusmv_word_length(const char *chars);

/* Each gives the bytes of what starts the string, or 0. It appends that to `out`, unless that is
 * NULL, with the spacing of TLA+. A literal is a word, an integer, a string, or a tuple, set,
 * record or function of literals. */
size_t path_scan(const char *chars, text *out);
size_t literal_scan(const char *chars, text *out);

/* The bytes before the q of a string that starts like `Len(q)`, or 0. */
size_t length_opening(const char *chars);

/* Where the S of a name `x in S` starts, or 0 if the name is no such. */
size_t member_set_offset(const char *name);

/* Whether the whole name is a path, or a member. */
bool is_path(const char *name);

#endif
