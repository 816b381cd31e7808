/* Constraints as they were written, before names and arities are checked. */
#ifndef LTLEARN_CONSTRAINT_SYNTAX_H
#define LTLEARN_CONSTRAINT_SYNTAX_H

#include <stdint.h>

#include "constraint/lexer.h"

typedef enum syntax_kind {
    SYNTAX_NAME,       /* `word` */
    SYNTAX_FIELD,      /* @word */
    SYNTAX_NUMBER,     /* `number` */
    SYNTAX_TRUE,       /* an empty block */
    SYNTAX_UNARY,      /* op a */
    SYNTAX_BINARY,     /* a op b; the formulas of a block are joined by TOKEN_AND */
    SYNTAX_JOIN,       /* a.b, which b[a] and b(a) spell too; it may turn out to be a call */
    SYNTAX_IF,         /* a => b else c */
    SYNTAX_LET,        /* b, where `word` is a */
    SYNTAX_QUANTIFIER, /* op variables | a; the op may be an opening brace, or the name `sum` */
    SYNTAX_DISJOINT,   /* disj[...], whose operands are the domains of `variables` */
    SYNTAX_OBJECTIVE   /* op[number] a */
} syntax_kind;

typedef struct syntax syntax;

/* A variable or parameter. Those declared together, as in `a, b: S`, share one domain. */
typedef struct declaration {
    const token *name;
    const syntax *domain;
    const token *many; /* `set`, `some` or `lone` before the domain, or NULL */
    bool disjoint;
} declaration;

typedef VEC(declaration) declarations;

struct syntax {
    syntax_kind kind;
    token_kind op;
    const token *word; /* the name or operator, where errors point */
    const syntax *a, *b, *c;
    declarations variables;
    int64_t number;
    unsigned depth;
    span place;
};

typedef enum paragraph_kind {
    PARAGRAPH_FACT,
    PARAGRAPH_SOFT_FACT,
    PARAGRAPH_FUN,
    PARAGRAPH_PRED,
    PARAGRAPH_MACRO, /* a `let`, whose parameters have no domain */
    PARAGRAPH_SIG,   /* one for each name */
    PARAGRAPH_SUBSET /* likewise, of `sig S in T`, whose T is the `result` */
} paragraph_kind;

typedef struct paragraph {
    paragraph_kind kind;
    const token *name;       /* NULL for a fact */
    const token *parent;     /* what a sig extends */
    declarations parameters; /* a receiver is the first, and is called `this` */
    const syntax *result;    /* a fun's declared type, or NULL */
    const syntax *body;      /* NULL for a sig with no appended fact */
    uint32_t priority;
    token_kind multiplicity; /* of a sig: TOKEN_ONE, TOKEN_LONE, TOKEN_SOME or TOKEN_SET */
    bool is_exact;           /* a subset written with = */
} paragraph;

typedef VEC(paragraph) paragraphs;

/* Appends the paragraphs of a text. A formula outside any paragraph is a fact. */
void parse_paragraphs(arena *memory, span input, paragraphs *out);

#endif
