/* A proposition's name in each syntax. No two of `names` are written alike, and none is written
 * like an operator or a keyword. */
#ifndef LTLEARN_LTL_NAME_FORMS_H
#define LTLEARN_LTL_NAME_FORMS_H

#include "base/text.h"
#include "ltl/notation.h"

/* Bare where that is clear, and otherwise in double quotes. LaTeX is for math mode, with no
 * package.
 *
 * Model checkers have no quotes. A name that is no identifier to them becomes p_ and then its
 * bytes: letters and digits as they are, _ as __, and any other as _ and two hexadecimal digits.
 * While that is the name of another proposition, _x is added. */
void name_write(text *out, ltl_syntax syntax, const interner *names, const char *name);

/* Whether a model for this checker can have an identifier so spelt. */
bool name_is_identifier_of(ltl_syntax checker, const char *name);

/* The proposition that name_write gives this other name for some model checker, or NOT_FOUND. */
uint32_t name_before_renaming(text *spare, const interner *names, const char *chars, size_t length);

#endif
