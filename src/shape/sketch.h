/* Sketches: formulas with holes, such as G(?p:atom -> ?u1(?)). */
#ifndef LTLEARN_SHAPE_SKETCH_H
#define LTLEARN_SHAPE_SKETCH_H

#include "ltl/parse.h"
#include "shape/kind.h"

/* An unknown formula, or with operands an unknown operator. */
typedef struct sketch_hole {
    const char *name; /* without the question mark; "" for a hole that cannot recur */
    unsigned arity;
    formula_kind kind;
    const bool *propositions; /* those that it may use; NULL for all */
} sketch_hole;

/* Holes are numbered in order of first appearance. */
typedef struct sketch {
    const source *in;
    const interner *names;
    written_formula tree;
    const sketch_hole *holes;
    uint32_t hole_count;
} sketch;

/* Takes all operators, also those that are never learnt. */
sketch sketch_parse(arena *memory, span written, const formula_context *context);

/* Those that it spells. */
op_set sketch_operators(const sketch *s);

/* Raises, with a caret, unless a formula over these operators could complete the sketch. */
void sketch_require_operators(const sketch *s, op_set operators);

/* Raises, with a caret, if the symbol is an unknown operator that none of these can be. */
void sketch_require_choice(const sketch *s, written_node node, op_set operators);

/* Raises, with a caret, if the sketch has an operator that no syntax graph has. */
void sketch_require_graph(const sketch *s);

/* The word for a kind that a hole was given. */
const char *sketch_kind_name(formula_kind kind);

#endif
