#include "search/respelling.h"

#include <string.h>

#include "search/demand.h"
#include "search/descent.h"

typedef struct {
    bare_leaf *leaf;
    bool is_found;
} quest;

void leaf_set_resize(worker *w, leaf_set *set, unsigned count) {
    set->count = count;
    for (bare_leaf *leaf = set->leaves; leaf < set->leaves + count; leaf++) {
        if (!leaf->signature) {
            leaf->space.leaves = bank_new(w->memory, w->batch, w->job->language);
            leaf->signature = ARENA_ARRAY(w->memory, uint64_t, w->batch->signature_words);
        }
    }
}

void leaf_set_stack(const leaf_set *set, unsigned count, unsigned first_leaf, bank_layer *top,
                    const bank_layer *base) {
    bank_stack(top, base);
    for (unsigned i = 0; i < count; i++) {
        const bare_leaf *leaf = &set->leaves[i];
        bank_add_shared(top, &leaf->spelling, leaf->signature, usage_once(first_leaf + i));
    }
}

static bool take_if_equal(worker *w, const filler *found) {
    quest *q = w->now.data;
    q->is_found = !memcmp(worker_climb(w, found->steps, found->signature), q->leaf->signature,
                          w->batch->signature_words * sizeof(uint64_t));
    if (q->is_found) {
        q->leaf->spelling = *worker_spell(w, found);
    }
    return q->is_found;
}

static void respell(worker *w, bare_leaf *leaf, uint64_t *demand, unsigned scan_limit) {
    quest q = {leaf, false};
    demand_likeness(w->batch, leaf->signature, demand);
    descent start = {.demand = demand,
                     .top = leaf->space.leaves,
                     .first_frame = &leaf->space.first_frame,
                     .take = take_if_equal,
                     .data = &q};
    for (unsigned weight = 0; !q.is_found && !w->finished; weight++) {
        start.scan_weight = descent_prepare(leaf->space.leaves, weight, 0, scan_limit);
        descent_run(w, &start, weight, 0);
    }
}

void leaf_set_respell(worker *w, leaf_set *set, const bank_layer *base, unsigned scan_weight) {
    arena *scratch = arena_child(w->memory);
    uint64_t *demand = ARENA_ARRAY(scratch, uint64_t, demand_words(w->batch));
    for (unsigned i = 0; i < set->count; i++) {
        leaf_set_stack(set, i, 0, set->leaves[i].space.leaves, base);
        respell(w, &set->leaves[i], demand, scan_weight);
    }
    arena_free(scratch);
}
