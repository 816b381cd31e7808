/* The table of syntaxes: how each writes the operators. */
#ifndef LTLEARN_LTL_NOTATION_H
#define LTLEARN_LTL_NOTATION_H

#include "ltl/formula.h"
#include "ltl/glossary.h"

typedef enum ltl_syntax {
    SYNTAX_INFIX,   /* G(a -> F b) */
    SYNTAX_PREFIX,  /* G(->(a,F(b))) */
    SYNTAX_SPOT,    /* G(a -> F b) */
    SYNTAX_NUSMV,   /* LTLSPEC G(a -> F b) */
    SYNTAX_SPIN,    /* [](a -> <> b) */
    SYNTAX_TLA,     /* [](a => <>b) */
    SYNTAX_LATEX,   /* \mathbf{G}(\mathit{a} \rightarrow \mathbf{F} \mathit{b}) */
    SYNTAX_DOT,     /* the DAG, for Graphviz */
    SYNTAX_ENGLISH, /* always (if a then (eventually b)) */
    SYNTAX_RULES,   /* infix, for the caller that writes each of a formula's rules on a line */
    SYNTAX_COUNT
} ltl_syntax;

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
} notation;

extern const notation NOTATIONS[SYNTAX_COUNT];

/* The syntax with this name. Raises LTLEARN_BAD_INPUT if there is none. */
ltl_syntax syntax_named(const char *name);

/* A formula to write in one of them. */
typedef struct print_request {
    const formula *f;
    const interner *names;
    const glossary *glosses; /* may be NULL */
    ltl_syntax syntax;
    bool expands;                  /* each proposition that reads as an expression is written so */
    bool finite;                   /* the formula is meant for finite traces too */
    const char *const *node_names; /* by node, NULL where it has none; may itself be NULL */
    ltlearn_note_hook *note;       /* hears of renamings and changes of meaning; may be NULL */
    void *note_data;
} print_request;

#endif
