#include "heuristic/heuristic.h"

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

typedef struct {
    arena *memory;
    board *known;
    task job; /* with one track's share of the threads */
    unsigned threads;
    track tracks[TRACKS];
    uint64_t effort; /* for each track in this turn */
    atomic_uint next_track;
} heuristic;

static void *open_heuristic(arena *memory, board *b) {
    heuristic *h = ARENA_NEW(memory, heuristic);
    *h = (heuristic){memory, b, task_relaxed(memory, &b->job, &(outline){0}),
                     .threads = b->job.threads < TRACKS ? 1 : TRACKS};
    h->job.threads /= h->threads;
    grammar language = {h->job.operators, 2, SIZE_TREE, false, NULL};
    const batched_sample *whole = board_sample(b);
    for (unsigned i = 0; i < TRACKS; i++) {
        arena *own = arena_child(memory);
        h->tracks[i] = (track){i ? OP_AND : OP_OR, own, .bank_size = FIRST_BANK,
                               .cutter = {own, cegis_new(own, &h->job, whole, language), whole,
                                          .contexts = {.memory = own}}};
    }
    return h;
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

static void advance_track(const task *job, track *t, uint64_t effort) {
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
    heuristic *h = data;
    for (unsigned i = 0; !*failed && (i = h->next_track++) < TRACKS;) {
        advance_track(&h->job, &h->tracks[i], h->effort);
    }
}

static void run_tracks(void *data) {
    heuristic *h = data;
    team_run(h->memory, h->threads, advance_tracks, h);
}

/* It spends less if it runs out of things to try. */
static bool advance(void *state, int64_t effort) {
    heuristic *h = state;
    h->effort = (uint64_t)effort / TRACKS;
    h->next_track = 0;
    fault caught;
    ltlearn_result result = fault_guard(NULL, run_tracks, h, &caught);
    /* In a fixed order, and also after a limit. */
    for (track *t = h->tracks; t < h->tracks + TRACKS; t++) {
        if (t->improved) {
            t->improved = false;
            board_offer(h->known, &t->best);
        }
    }
    if (result != LTLEARN_OK) {
        fault_forward(&caught);
    }
    return false;
}

static bool accepts(const task *job) {
    return !task_has_objectives(job);
}

static engine_work work(const void *state) {
    const heuristic *h = state;
    engine_work total = {0};
    for (unsigned i = 0; i < TRACKS; i++) {
        cegis_count(h->tracks[i].cutter.exact, &total);
    }
    return total;
}

const engine HEURISTIC_ENGINE = {"heuristic", "steps", accepts, open_heuristic,
                                 advance,     NULL,    work};
