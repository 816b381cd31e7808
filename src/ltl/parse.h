/* Reading formulas. One grammar covers infix, `G(a -> F b)`, and prefix, `G(->(a,F(b)))`. */
#ifndef LTLEARN_LTL_PARSE_H
#define LTLEARN_LTL_PARSE_H

#include "ltl/formula.h"
#include "ltl/name.h"

/* The formula that fills the span, with equal subformulas as one node. A proposition is one of
 * `names`, or else x0, x1, ... by its number. */
formula formula_parse(arena *memory, span written, const interner *names);

/* Adds the propositions that formula_parse would not know. An unknown word loses each leading F, G
 * and X that no digit follows, as in Spot: GFa mentions a, and X1 is a name. So are WXa, and a WX
 * that no operand follows. */
void formula_collect_names(arena *scratch, span written, const name_collector *collector);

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
written_formula formula_read(arena *memory, span written, const interner *names,
                             const hole_reader *holes);

#endif
