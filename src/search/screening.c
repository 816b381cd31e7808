/* Which sets wait together depends on the threads, but the answer does not: slicing drops only sets
 * for which the descent would find nothing, and the earliest set with a formula wins. */
#include "search/screening.h"

#include <string.h>

#include "search/descent.h"
#include "search/respelling.h"

enum {
    MOST_BLOCKS = 32, /* of a queue; more gain little */
    USUAL_QUEUES = 16,
    MOST_WORDS = 1 << 22, /* in so many queues */
    FEWEST_SLICED = 64,   /* for fewer sets, slicing is not considered */
    SAMPLED_SETS = 4
};

/* Where a set came in the worker's order. */
typedef struct {
    uint64_t ticket, number;
} place;

typedef struct {
    context_kind kind;
    filling_table table;
    size_t capacity;
    size_t judged_count; /* of blocks, for which `is_sliced` was decided */
    bool is_sliced;
    VEC(place) places;
} queue;

struct screening {
    worker *w;
    const bank_layer *base;
    unsigned scan_weight, first_leaf;
    VEC(queue) queues;
    size_t last_queue;
    uint64_t added;
    uint64_t horizon; /* the sets from this number on can no longer win */
    context_sieve *contexts;
    slice *passed;
    bank_layer *top;
    leaf_set set; /* the one at hand */
};

static bool can_hold(const bank_layer *base, size_t signatures) {
    return bank_can_afford(base, USUAL_QUEUES * signatures, MOST_WORDS);
}

bool screening_is_affordable(const bank_layer *base) {
    return can_hold(base, BLOCK_BITS);
}

static size_t capacity(const bank_layer *base, unsigned leaves) {
    size_t sets = (size_t)MOST_BLOCKS * BLOCK_BITS;
    while (sets > BLOCK_BITS && !can_hold(base, sets * leaves)) {
        sets /= 2;
    }
    return sets;
}

/* Measured: a heavier level costs more to make than it saves the descent. */
unsigned screening_prepare(bank_layer *l, unsigned weight, unsigned scan_limit) {
    unsigned margin = l->language->binary_weight + 3;
    unsigned wanted = weight > margin ? weight - margin : 0;
    return descent_prepare(l, weight, wanted < scan_limit ? wanted : scan_limit, scan_limit);
}

static void clear(queue *q) {
    q->table.count = q->table.transposed = q->places.count = 0;
}

screening *screening_begin(worker *w, const bank_layer *base, unsigned scan_weight,
                           unsigned first_leaf) {
    if (!w->screens) {
        screening made = {.w = w,
                          .contexts = context_sieve_new(w),
                          .passed = arena_alloc_aligned(w->memory, MOST_BLOCKS, sizeof(slice)),
                          .top = bank_new(w->memory, w->batch, w->job->language)};
        w->screens = arena_copy(w->memory, &made, 1, sizeof made);
    }
    screening *s = w->screens;
    s->base = base;
    s->scan_weight = scan_weight;
    s->first_leaf = first_leaf;
    s->horizon = UINT64_MAX;
    for (size_t i = 0; i < s->queues.count; i++) { /* a fault may have left some sets */
        clear(&s->queues.items[i]);
    }
    return s;
}

static bool take_if_fitting(worker *w, const filler *found) {
    screening *s = w->now.data;
    if (!found->exact && !batch_fits(w->batch, worker_climb(w, found->steps, found->signature))) {
        return false;
    }
    const entry *whole = worker_spell(w, found);
    leaf_set_respell(w, &s->set, s->base, s->scan_weight);
    return w->finished || worker_win(w, whole);
}

static bool take_nothing(worker *w, const filler *found) {
    if (!found->exact) {
        worker_climb(w, found->steps, found->signature);
    }
    return w->finished;
}

static void search_set(screening *s, const queue *q, size_t index,
                       bool (*take)(worker *w, const filler *found)) {
    worker *w = s->w;
    leaf_set_resize(w, &s->set, q->kind.leaves);
    for (unsigned i = 0; i < q->kind.leaves; i++) {
        table_read(&q->table, index, i, s->set.leaves[i].signature);
    }
    leaf_set_stack(&s->set, q->kind.leaves, s->first_leaf, s->top, s->base);
    unsigned scan_weight = screening_prepare(s->top, q->kind.weight, s->scan_weight);
    worker_spend(w, 4 * s->top->count);
    descent start = worker_descent(w, s->top, scan_weight, usage_needed(q->kind.owed));
    start.take = take;
    start.data = s;
    descent_run(w, &start, q->kind.weight, start.needed & ~q->kind.owed);
}

/* The likely effort of a descent for each set, judging by a few of them. */
static uint64_t effort_of_descents(screening *s, const queue *q) {
    uint64_t before = s->w->effort;
    for (size_t i = 0; i < SAMPLED_SETS; i++) {
        search_set(s, q, (2 * i + 1) * q->table.count / SAMPLED_SETS / 2, take_nothing);
    }
    return (s->w->effort - before) * q->table.count / SAMPLED_SETS;
}

/* Slicing prunes less than a descent does, so it loses with few sets or with heavy contexts. */
static bool should_slice(screening *s, queue *q, const context_question *asked) {
    if (s->w->job->screening == SCREEN_ALL) {
        return true;
    }
    if (q->table.count < FEWEST_SLICED) {
        return false;
    }
    if (q->judged_count != table_blocks(&q->table)) {
        q->judged_count = table_blocks(&q->table);
        q->is_sliced = context_sift_is_cheaper(s->contexts, asked, effort_of_descents(s, q));
    }
    return q->is_sliced;
}

/* Sets `passed`, and says whether any set did. */
static bool sift(screening *s, queue *q) {
    size_t words = table_blocks(&q->table) * BLOCK_WORDS;
    context_question asked = {s->base, s->first_leaf, q->kind, &q->table, s->passed};
    memset(s->passed, 0, words * sizeof(uint64_t));
    if (should_slice(s, q, &asked)) {
        context_sift(s->contexts, &asked);
    } else {
        memset(s->passed, 0xFF, words * sizeof(uint64_t));
    }
    if (!s->w->batch->kernels->overlap((uint64_t *)s->passed, (uint64_t *)s->passed, words)) {
        return false;
    }
    table_transpose(&q->table, 0);
    return true;
}

/* Goes back to the piece of work that queued the set. False if that can no longer win. */
static bool resume(screening *s, place at) {
    s->w->ticket = at.ticket;
    s->w->finished = false;
    return at.number < s->horizon && at.ticket <= s->w->job->winner;
}

/* The number of the set at which the worker finished, by winning or losing; or UINT64_MAX. */
static uint64_t work_off(screening *s, queue *q) {
    const place *places = q->places.items;
    bool has_hope = resume(s, places[0]) && sift(s, q);
    if (s->w->finished) {
        return places[0].number;
    }
    for (size_t i = 0; has_hope && i < q->table.count; i++) {
        if (slices_have(s->passed, i) && resume(s, places[i])) {
            search_set(s, q, i, take_if_fitting);
        }
        if (s->w->finished) {
            return places[i].number;
        }
    }
    return UINT64_MAX;
}

static void flush(screening *s, queue *q) {
    worker *w = s->w;
    const worker before = *w;
    w->working = true;
    uint64_t last = work_off(s, q);
    if (last == UINT64_MAX) {
        w->ticket = before.ticket;
        w->finished = before.finished;
    } else {
        s->horizon = last;
    }
    w->working = before.working;
    w->now = before.now;
    clear(q);
}

static bool is_of_kind(const queue *q, const context_kind *kind) {
    return q->kind.weight == kind->weight && q->kind.owed == kind->owed &&
           q->kind.leaves == kind->leaves;
}

static queue *queue_for(screening *s, const context_kind *kind) {
    for (size_t tried = 0; tried < s->queues.count; tried++) {
        if (is_of_kind(&s->queues.items[s->last_queue], kind)) {
            return &s->queues.items[s->last_queue];
        }
        s->last_queue = s->last_queue ? s->last_queue - 1 : s->queues.count - 1;
    }
    queue made = {*kind, .table = {s->w->memory, s->w->batch, .holes = kind->leaves},
                  .capacity = capacity(s->base, kind->leaves)};
    s->last_queue = s->queues.count;
    VEC_PUSH(s->w->memory, s->queues, made);
    return &s->queues.items[s->last_queue];
}

void screening_add(screening *s, const context_kind *kind, const uint64_t *const *signatures) {
    queue *q = queue_for(s, kind);
    table_push(&q->table, signatures);
    VEC_PUSH(s->w->memory, q->places, (place){s->w->ticket, s->added++});
    worker_spend(s->w, 2 * (size_t)kind->leaves);
    if (q->table.count == q->capacity) {
        flush(s, q);
    }
}

void screening_flush(screening *s, unsigned least_weight) {
    for (size_t i = 0; i < s->queues.count; i++) {
        if (s->queues.items[i].table.count && s->queues.items[i].kind.weight >= least_weight) {
            flush(s, &s->queues.items[i]);
        }
    }
}
