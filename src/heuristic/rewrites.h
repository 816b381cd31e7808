/* Moves that keep the meaning, or often do. None needs to be sure, since every result is evaluated.
 * Each returns a draft for the place of the tree, or NULL. */
#ifndef LTLEARN_HEURISTIC_REWRITES_H
#define LTLEARN_HEURISTIC_REWRITES_H

#include "heuristic/mover.h"

tree *rewrite_swap(mover *m, tree *t);

/* A node and one of its operands change places. */
tree *rewrite_rotate(mover *m, tree *t);

/* Takes what two operands of a chain of & or | start with out in front, as in G(a & b). */
tree *rewrite_factor(mover *m, tree *t);

/* The reverse. */
tree *rewrite_distribute(mover *m, tree *t);

/* By De Morgan's laws and the dualities. */
tree *rewrite_dual(mover *m, tree *t);

/* The opposite of the tree, with the negation pushed in where that costs little. */
tree *rewrite_negated(mover *m, tree *t);

#endif
