/* The layers of a task, by number of unnamed slots: what is proved of each, and the solvers of
 * those that were used last. */
#ifndef LTLEARN_SAT_SOLVER_CACHE_H
#define LTLEARN_SAT_SOLVER_CACHE_H

#include "sat/layer.h"

/* What is kept of one layer. The costs start as cache_lowest_cost. */
typedef struct cached_layer {
    layer *live; /* NULL if it has no solver at present */
    uint64_t last_use;
    int64_t *floor;         /* no graph of the layer that fits and is not listed costs less */
    int64_t *floor_onwards; /* the same for this layer and all later ones */
    int64_t *asked_onwards; /* the limit that its open graph was last tried with */
} cached_layer;

/* Start one as `solver_cache layers = {.checker = verifier_new(memory, job)}`, and do not move it.
 */
typedef struct solver_cache {
    verifier checker;
    VEC(cached_layer) entries;
    uint64_t uses;
    bool fruitful; /* set this once a graph was found */
} solver_cache;

/* A new cost that is below all others. */
int64_t *cache_lowest_cost(const solver_cache *layers);

/* Valid until a higher entry is asked for. */
cached_layer *cache_entry(solver_cache *layers, uint32_t unnamed);

/* The entry's layer, built if need be. Valid until another is asked for. */
layer *cache_layer(solver_cache *layers, uint32_t unnamed);

/* A new layer, which the caller frees. A constraint that expands too far is bad input only if it
 * does so early. Later it is a memory limit, so that what the search has found is not lost. */
layer *cache_build(solver_cache *layers, uint32_t unnamed, bool open);

/* Frees the entry's solver. */
void cache_retire(cached_layer *t);

#endif
