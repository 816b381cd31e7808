/* Beam search for chains of events, such as F(a & X F(b & X c)). A long one is out of annealing's
 * reach, since it classifies no better than a short one until it is nearly whole. */
#ifndef LTLEARN_HEURISTIC_CHAIN_H
#define LTLEARN_HEURISTIC_CHAIN_H

#include "heuristic/training.h"
#include "heuristic/tree.h"

/* The chain, or its negation, that classifies the batch best of those found with about this effort,
 * as a draft. NULL if the operators allow none. The attempts take turns at eight kinds of chain,
 * the commonest first. */
tree *chain_search(forest *trees, const training *data, unsigned attempt, uint64_t effort);

#endif
