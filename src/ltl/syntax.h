/* The syntaxes, and a request to write a formula in one. */
#ifndef LTLEARN_LTL_SYNTAX_H
#define LTLEARN_LTL_SYNTAX_H

#include "ltl/formula.h"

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
    SYNTAX_COUNT
} ltl_syntax;

typedef struct print_request {
    const formula *f;
    const interner *names;
    ltl_syntax syntax;
    bool finite;                   /* the formula is meant for finite traces too */
    const char *const *node_names; /* by node, NULL where it has none; may itself be NULL */
    ltlearn_note_hook *note;       /* hears of renamings and changes of meaning; may be NULL */
    void *note_data;
} print_request;

#endif
