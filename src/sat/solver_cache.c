#include "sat/solver_cache.h"

enum {
    LIVE_LAYERS = 12,
    SMALL_GRAPH = 16 /* unnamed slots */
};

int64_t *cache_lowest_cost(const solver_cache *layers) {
    size_t levels = layers->checker.job->rules->priorities.count;
    int64_t *cost = ARENA_ARRAY(layers->checker.memory, int64_t, levels);
    for (size_t i = 0; i < levels; i++) {
        cost[i] = -LINEAR_INFINITY;
    }
    return cost;
}

cached_layer *cache_entry(solver_cache *layers, uint32_t unnamed) {
    while (layers->entries.count <= unnamed) {
        cached_layer added = {.floor = cache_lowest_cost(layers),
                              .floor_onwards = cache_lowest_cost(layers),
                              .asked_onwards = cache_lowest_cost(layers)};
        VEC_PUSH(layers->checker.memory, layers->entries, added);
    }
    return &layers->entries.items[unnamed];
}

typedef struct {
    verifier *checker;
    uint32_t slots;
    bool open;
    layer *built;
} layer_order;

static void fill_order(void *data) {
    layer_order *order = data;
    order->built = layer_new(order->checker, order->slots, order->open);
}

layer *cache_build(solver_cache *layers, uint32_t unnamed, bool open) {
    uint32_t named = (uint32_t)layers->checker.job->rules->named.count;
    layer_order order = {&layers->checker, named + unnamed, open, NULL};
    fault caught;
    ltlearn_result result = fault_guard(NULL, fill_order, &order, &caught);
    if (result == LTLEARN_BAD_INPUT && (layers->fruitful || unnamed > SMALL_GRAPH)) {
        fault_raise(LTLEARN_NO_MEMORY, "the constraints expand too far at %u operator nodes",
                    order.slots);
    }
    if (result != LTLEARN_OK) {
        fault_forward(&caught);
    }
    return order.built;
}

void cache_retire(cached_layer *t) {
    layer_free(t->live);
    t->live = NULL;
}

static void make_room(solver_cache *layers) {
    size_t live = 0;
    cached_layer *stalest = NULL;
    for (size_t i = 0; i < layers->entries.count; i++) {
        cached_layer *t = &layers->entries.items[i];
        if (t->live) {
            live++;
            stalest = stalest && stalest->last_use < t->last_use ? stalest : t;
        }
    }
    if (live >= LIVE_LAYERS) {
        cache_retire(stalest);
    }
}

layer *cache_layer(solver_cache *layers, uint32_t unnamed) {
    cached_layer *t = cache_entry(layers, unnamed);
    if (!t->live) {
        make_room(layers);
        t->live = cache_build(layers, unnamed, false);
    }
    t->last_use = ++layers->uses;
    return t->live;
}
