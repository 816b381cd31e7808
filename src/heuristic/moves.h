/* The neighbourhood: random changes of a tree. */
#ifndef LTLEARN_HEURISTIC_MOVES_H
#define LTLEARN_HEURISTIC_MOVES_H

#include "heuristic/mover.h"

/* A draft near the tree, or NULL. It may have one hole. */
tree *moves_propose(mover *m, tree *root);

/* A draft that differs only in the name of one node, or NULL. */
tree *moves_rename(mover *m, tree *root);

/* An entry of the library as a draft, or NULL. */
tree *moves_spell(mover *m, const entry *e);

#endif
