#include "search/worker.h"

#include "base/budget.h"
#include "search/demand.h"

worker *worker_new(arena *memory, const trace_batch *batch) {
    worker *w = arena_alloc_aligned(memory, 1, sizeof *w);
    *w = (worker){.memory = memory, .batch = batch};
    for (size_t i = 0; i < COUNT_OF(w->spare_signatures); i++) {
        w->spare_signatures[i] = ARENA_ARRAY(memory, uint64_t, batch->signature_words);
    }
    return w;
}

void worker_begin(worker *w, batch_query *job, const atomic_bool *failed) {
    w->job = job;
    w->failed = failed;

    w->passed = w->effort = w->next_poll = 0;
    w->ticket = atomic_fetch_add(&job->next_ticket, 1);
    w->working = w->probing = w->finished = false;
}

bool worker_claims(worker *w) {
    if (w->passed > w->ticket) {
        w->ticket = atomic_fetch_add(&w->job->next_ticket, 1);
        w->finished |= w->ticket > w->job->winner;
    }
    return w->passed++ == w->ticket && !w->finished;
}

void worker_poll(worker *w) {
    w->next_poll = w->effort + EFFORT_MILLISECOND / 10;
    budget_poll();
    w->finished |= *w->failed || w->ticket > w->job->winner;
}

frame *worker_frame(worker *w, frame *above) {
    frame *made = ARENA_NEW(w->memory, frame);
    made->demand = arena_alloc_aligned(w->memory, demand_words(w->batch), sizeof(uint64_t));
    made->goal_demand = arena_alloc_aligned(w->memory, demand_words(w->batch), sizeof(uint64_t));
    made->list.memory = w->memory;
    above->deeper = made;
    return made;
}

workshop *worker_workshop(worker *w, unsigned height) {
    while (w->workshops.count <= height) {
        workshop *made = ARENA_NEW(w->memory, workshop);
        made->leaves = bank_new(w->memory, w->batch, w->job->language);
        VEC_PUSH(w->memory, w->workshops, made);
    }
    return w->workshops.items[height];
}

const uint64_t *worker_climb(worker *w, const trail *steps, const uint64_t *signature) {
    const trace_batch *tb = w->batch;
    for (; steps; steps = steps->before) {
        uint64_t *out = w->spare_signatures[signature == w->spare_signatures[0]];
        const uint64_t *other = steps->signature ? steps->signature : signature;
        bool left = step_hole_is_left(steps->kind);
        tb->kernels->apply(tb, step_operator(steps->kind), out, left ? signature : other,
                           left ? other : signature);
        signature = out;
        worker_spend(w, 1);
    }
    return signature;
}

const entry *worker_spell(worker *w, const filler *found) {
    size_t count = 0;
    for (const trail *step = found->steps; step; step = step->before) {
        count++;
    }
    VEC_RESERVE(w->memory, w->now.first_frame->spine, count);
    entry *next = w->now.first_frame->spine.items;
    const entry *made = found->last;
    for (const trail *step = found->steps; step; step = step->before) {
        bool left = step_hole_is_left(step->kind);
        *next = entry_join(step_operator(step->kind), left ? made : step->sibling,
                           left ? step->sibling : made);
        made = next++;
    }
    return made;
}

bool worker_win(worker *w, const entry *whole) {
    batch_query *job = w->job;
    arena_free(w->found_memory);
    w->found_memory = NULL;
    w->found_memory = arena_child(w->memory);
    formula_pool pool = pool_new(w->found_memory, false);
    w->found = pool_extract(w->found_memory, &pool, entry_build(&pool, whole));
    if (formula_size(w->found_memory, &w->found, job->language->measure) >= job->size_limit) {
        return false;
    }
    uint64_t winner = job->winner;
    while (w->ticket < winner && !atomic_compare_exchange_weak(&job->winner, &winner, w->ticket)) {
    }
    w->finished = true;
    return true;
}

static bool take_if_fitting(worker *w, const filler *found) {
    return (found->exact ||
            batch_fits(w->batch, worker_climb(w, found->steps, found->signature))) &&
           worker_win(w, worker_spell(w, found));
}

descent worker_descent(worker *w, const bank_layer *top, unsigned scan_weight, usage needed) {
    return (descent){.demand = w->job->demand,
                     .exact = true,
                     .top = top,
                     .scan_weight = scan_weight,
                     .needed = needed,
                     .first_frame = &w->first_frame,
                     .take = take_if_fitting};
}
