/* The shapes that have names, such as cnf and response. */
#ifndef LTLEARN_SHAPE_SHAPES_H
#define LTLEARN_SHAPE_SHAPES_H

#include "shape/kind.h"

/* A formula has at most one of the patterns, which come first. */
typedef enum named_shape {
    SHAPE_INVARIANT,
    SHAPE_RESPONSE,
    SHAPE_GR1,
    SHAPE_NNF,
    SHAPE_CNF,
    SHAPE_DNF,
    SHAPE_TREE,
    SHAPE_COUNT
} named_shape;

typedef struct shape_set {
    bool has[SHAPE_COUNT];
} shape_set;

/* Adds the shapes of a list. Raises on an unknown one, a second pattern, or a pattern that needs
 * other operators. */
void shapes_read(arena *scratch, span list, op_set operators, shape_set *chosen);

/* Writes their facts. A normal form applies to a pattern's propositional parts, and without a
 * pattern to the whole formula. The operators are as for kind_write. */
void shapes_write(text *out, const shape_set *chosen, op_set operators);

#endif
