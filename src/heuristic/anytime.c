#include "heuristic/anytime.h"

#include "base/team.h"
#include "heuristic/cover.h"
#include "heuristic/shrink.h"

enum {
    TRACKS = 2,
    FIRST_BANK = 400,
    LAST_BANK = 100000,
    BANK_GROWTH = 4,
    SHORTEST_REACH = 3,
    LONGEST_REACH = 16,
    CUTS_PER_NODE = 8 /* so many draws find most of the cuts that are worth trying */
};

/* A cover and what shrinking has made of it. The two forms of cover often end far apart. They share
 * nothing that changes, so each can have a thread. */
typedef struct {
    ltl_op outer;
    arena *memory, *best_memory;
    shrinker cutter;
    formula best;          /* with no node at first */
    bool improved;         /* since it was last handed on */
    size_t bank_size;      /* for the next cover */
    uint64_t cover_effort; /* of the last one */
} track;

struct anytime {
    arena *memory;
    task job; /* with one track's share of the threads */
    unsigned threads;
    formula_taker *take;
    void *data;
    track tracks[TRACKS];
    uint64_t effort; /* for each track in this round */
    atomic_uint next_track;
};

anytime *anytime_new(arena *memory, const task *job, const batched_sample *whole,
                     formula_taker *take, void *data) {
    anytime *a = ARENA_NEW(memory, anytime);
    *a = (anytime){memory, *job, job->threads < TRACKS ? 1 : TRACKS, take, .data = data};
    a->job.threads /= a->threads;
    grammar language = {job->operators, 2, SIZE_TREE, false, NULL};
    for (unsigned i = 0; i < TRACKS; i++) {
        arena *own = arena_child(memory);
        a->tracks[i] = (track){i ? OP_AND : OP_OR, own, .bank_size = FIRST_BANK,
                               .cutter = {own, cegis_new(own, &a->job, whole, language), whole,
                                          .contexts = {.memory = own}}};
    }
    return a;
}

static uint64_t track_size(const track *t) {
    return t->best.count ? formula_size(t->memory, &t->best, SIZE_TREE) : UINT64_MAX;
}

/* The formula lives in `memory`, which the track takes over. */
static void adopt(track *t, arena *memory, formula f) {
    arena_free(t->best_memory);
    t->best_memory = memory;
    t->best = f;
    t->improved = true;
}

static uint64_t spent(const track *t) {
    return cegis_effort(t->cutter.exact);
}

/* Covers with a larger bank than last time, if the effort is likely to suffice. */
static void cover_anew(const task *job, track *t, uint64_t effort) {
    if (t->bank_size > LAST_BANK || BANK_GROWTH * t->cover_effort > effort) {
        return;
    }
    arena *scratch = arena_child(t->memory);
    formula_pool pool = pool_new(scratch, true);
    uint64_t began = spent(t);
    cover_plan plan = {t->outer, t->bank_size, began + effort};
    uint32_t node = cover_sample(scratch, t->cutter.exact, job, &pool, plan);
    if (node != NO_NODE || spent(t) < plan.until) {
        t->bank_size *= BANK_GROWTH;
        t->cover_effort = spent(t) - began;
    }
    if (node != NO_NODE) {
        formula f = pool_extract(scratch, &pool, node);
        if (formula_size(scratch, &f, SIZE_TREE) < track_size(t)) {
            arena *memory = arena_child(t->memory);
            adopt(t, memory, formula_copy(memory, &f));
        }
    }
    arena_free(scratch);
}

static bool is_good_enough(const task *job, const track *t) {
    return job->any && t->best.count && formula_operator_nodes(&t->best) <= job->max_nodes;
}

/* Cuts until the effort reaches `until`, or the cuts seem to be used up. */
static void shrink_track(const task *job, track *t, unsigned reach, uint64_t until) {
    uint64_t failures = 0;
    while (!is_good_enough(job, t) && spent(t) < until &&
           failures++ < (uint64_t)CUTS_PER_NODE * t->best.count) {
        arena *memory = arena_child(t->memory);
        formula f = t->best;
        if (shrink_once(&t->cutter, memory, &f, reach)) {
            adopt(t, memory, f);
            failures = 0;
        } else {
            arena_free(memory);
        }
    }
}

static void advance(const task *job, track *t, uint64_t effort) {
    uint64_t until = spent(t) + effort;
    cover_anew(job, t, t->best.count ? effort / 3 : effort);
    /* Each reach may take half of what is left. */
    for (unsigned reach = SHORTEST_REACH; reach <= LONGEST_REACH && spent(t) < until; reach++) {
        uint64_t share = (until - spent(t)) / 2;
        if (cegis_forecast(t->cutter.exact, ASK_TREE, reach) >= share) {
            return;
        }
        shrink_track(job, t, reach, spent(t) + share);
    }
}

static void advance_tracks(void *data, unsigned member, const atomic_bool *failed) {
    (void)member;
    anytime *a = data;
    for (unsigned i = 0; !*failed && (i = a->next_track++) < TRACKS;) {
        advance(&a->job, &a->tracks[i], a->effort);
    }
}

static void run_round(void *data) {
    anytime *a = data;
    team_run(a->memory, a->threads, advance_tracks, a);
}

void anytime_round(anytime *a, uint64_t effort) {
    a->effort = effort / TRACKS;
    a->next_track = 0;
    fault caught;
    ltlearn_result result = fault_guard(NULL, run_round, a, &caught);
    /* In a fixed order, and also after a limit. */
    for (track *t = a->tracks; t < a->tracks + TRACKS; t++) {
        if (t->improved) {
            t->improved = false;
            a->take(a->data, &t->best);
        }
    }
    if (result != LTLEARN_OK) {
        fault_forward(&caught);
    }
}
