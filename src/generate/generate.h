/* Random traces that a formula labels: by rejection sampling, by uniform sampling of an automaton's
 * runs, or by SAT. docs/internals/generating.md describes the methods. */
#ifndef LTLEARN_GENERATE_GENERATE_H
#define LTLEARN_GENERATE_GENERATE_H

#include "generate/collector.h"

/* A new sample without names, whose traces are distinct words that the reference evaluator has
 * labelled. A class has fewer than wanted only if it is proved that no more exist. */
sample *generate_sample(arena *memory, const sample_order *order);

/* Adds all traces of `from` to `to`, with `flips` labels flipped at random. The positives come
 * first, and each class is in random order. */
void generate_deal(arena *scratch, const sample *from, size_t flips, uint64_t seed, sample *to);

#endif
