/* The table of syntaxes: how each writes the operators and the names. */
#ifndef LTLEARN_LTL_NOTATION_H
#define LTLEARN_LTL_NOTATION_H

#include "base/text.h"
#include "ltl/syntax.h"

/* The words before, between and after an operator's operands. Between a unary operator and an
 * operand without brackets comes `between`. `before` is NULL if the syntax lacks the operator. */
typedef struct wording {
    const char *before, *between, *after;
} wording;

/* Which operands get brackets, a chain of & or of | aside. */
typedef enum bracketing {
    BRACKET_NONE,     /* the wording has its own */
    BRACKET_BINARY,   /* those with a binary operator */
    BRACKET_TEMPORAL, /* also the unary ones of U and R, on whose precedence tools differ */
    BRACKET_ALL       /* also the unary ones of every binary operator */
} bracketing;

typedef struct notation {
    const char *name;
    const char *tool;               /* that reads it, or NULL; a tool reads no definitions */
    const char *opening;            /* before the formula, or NULL */
    const wording *words;           /* by operator */
    wording finite_words[OP_COUNT]; /* for finite traces, where those differ */
    bracketing brackets;
    bool model_checker; /* it knows only infinite traces, and has no quoted names */
    void (*write_name)(text *out, const interner *names, const char *name);
} notation;

extern const notation NOTATIONS[SYNTAX_COUNT];

/* The syntax with this name. Raises LTLEARN_BAD_INPUT if there is none. */
ltl_syntax syntax_named(const char *name);

#endif
