/* Reading formulas. One grammar covers infix, `G(a -> F b)`, and prefix, `G(->(a,F(b)))`. */
#ifndef LTLEARN_LTL_PARSE_H
#define LTLEARN_LTL_PARSE_H

#include "ltl/dialect.h"
#include "ltl/formula.h"
#include "ltl/glossary.h"
#include "ltl/name.h"

/* Where the propositions go that a text mentions for the first time. Where the dialect glues, an
 * unknown word loses each leading F, G and X that no digit follows, as in Spot: GFa mentions a, and
 * X1 is a name. So are WXa, and a WX that no operand follows. */
typedef struct name_collector {
    interner *names;   /* those of the context */
    uint32_t numbered; /* x0, x1, ... stand for this many; any other is a name of its own */
} name_collector;

typedef struct mention {
    expression comparison; /* not bound */
    const char *name;      /* that it was read from, which may be a proposition's; or NULL */
} mention;

/* What some formulas speak of, found before there are any propositions. */
typedef struct mention_list {
    arena *memory;
    VEC(mention) comparisons;
    interner words; /* that stand alone */
} mention_list;

/* All but the names may be left zero. */
typedef struct formula_context {
    const interner *names; /* a proposition is one of these, or else x0, x1, ... by its number */
    dialect syntax;
    bool finite; /* the formula is meant for finite traces too */
    /* An unknown name is an error, unless one of these takes it. Such a reading is only good for
     * the names, and another must follow. */
    const name_collector *collector;
    interner *absent;           /* takes whole words, but for likely misspellings, ... */
    const interner *open_stems; /* ... that start with one of these */
    ltlearn_note_hook *note;    /* hears of a word or a chain that could be meant otherwise */
    void *note_data;
    /* An expression is the proposition that is named so or stands for it. Where there is none,
     * `admit` gives one or raises. It gets the finder's data, and the expression in normal form. */
    const glossary *glosses;
    variable_finder variables;
    uint32_t (*admit)(const void *data, expression *e);
    const interner *recorded; /* variables, of which one may stand alone and be no proposition */
    mention_list *gathered;   /* takes all expressions instead; it needs a collector */
} formula_context;

/* Whether the reading is only good for the names. */
static inline bool context_is_tentative(const formula_context *c) {
    return c->collector || c->absent;
}

/* The formula that fills the span, with equal subformulas as one node. */
formula formula_parse(arena *memory, span written, const formula_context *context);

#define NO_HOLE UINT32_MAX

/* One symbol of a text. It is an ltl_node, unless it is a hole: that has OP_ATOM, and as children
 * its operands, if any. */
typedef struct written_node {
    ltl_op op;
    uint32_t left, right;
    uint32_t hole; /* or NO_HOLE */
    size_t at;     /* the offset in the source */
} written_node;

/* A tree. Children come before their parents, and the last node is the root. */
typedef struct written_formula {
    const written_node *nodes;
    uint32_t count;
} written_formula;

/* `read` removes the hole that starts `rest` with a question mark, and returns its number. It sets
 * `arity` to the number of operands that follow. */
typedef struct hole_reader {
    uint32_t (*read)(void *data, span *rest, unsigned *arity);
    void *data;
} hole_reader;

/* The text of formula_parse, symbol by symbol. It may have holes unless `holes` is NULL. */
written_formula formula_read(arena *memory, span written, const formula_context *context,
                             const hole_reader *holes);

#endif
