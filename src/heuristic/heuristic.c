/* Local search. A walker runs one round of annealing after another, each with settings of its own.
 * A turn is one epoch, in which the walkers share nothing that changes, so that threads can take
 * them in any order. What they have found is then gathered in a fixed one. */
#include "heuristic/heuristic.h"

#include "base/budget.h"
#include "base/team.h"
#include "constraint/deduce.h"
#include "heuristic/anneal.h"
#include "heuristic/covers.h"
#include "search/effort.h"

enum {
    /* Their number doubles as the effort grows, whatever the number of threads. */
    FEWEST_WALKERS = 2,
    MOST_WALKERS = 64,
    WALKER_EFFORT = 250 * EFFORT_MILLISECOND,
    QUICK_WORDS = 1024, /* of a signature; a walker needs that effort again for each so many */

    SPELL = 10 * EFFORT_MILLISECOND, /* between looks at whether another walker has failed */
    /* Of a round, which may also take a quarter of all effort so far. */
    SHORTEST_LIMIT = 30 * EFFORT_MILLISECOND,

    FEWEST_SYMBOLS = 256, /* that a further walker must have room for */
    FIRST_CHAIN = 8 * EFFORT_MILLISECOND,
    CHAIN_SHARE = 32
};

typedef struct {
    arena *memory;
    rng dice;
    findings found;
    arena *round_memory;
    annealing *round;    /* NULL between rounds */
    uint64_t last_chain; /* the engine's effort at that time */
    unsigned chains;
    bool is_large;     /* the start of its round */
    int64_t lead;      /* of the effort in such rounds over that in others */
    int64_t allowance; /* that the round has left */
    arena *start_memory;
    syntax_graph start; /* of the next round, if it has memory */
} walker;

typedef struct {
    arena *memory;
    board *known;
    landscape land;
    rng dice;
    uint64_t effort;
    size_t first_traces;
    walker walkers[MOST_WALKERS];
    unsigned walker_count;
    uint64_t share; /* of each in this epoch */
    atomic_uint next_walker;

    cover_maker covers;
} heuristic;

static void *open_heuristic(arena *memory, board *b) {
    const task *job = &b->job;
    heuristic *h = ARENA_NEW(memory, heuristic);
    *h = (heuristic){memory, b, .dice = {job->seed}, .covers = {memory, .data = &h->land.data}};
    landscape *land = &h->land;
    *land = (landscape){b, .plan = plan_new(memory, job->rules),
                        .shape = program_outline(memory, job->rules, job->operators),
                        .unavoidable = noise_unavoidable(memory, job->traces)};
    training_open(&land->data, memory, b,
                  (grammar){job->operators & land->shape.hole_operators, 2, SIZE_TREE, false,
                            land->shape.hole_propositions});
    archive_open(&land->starts, memory, b);
    h->first_traces = land->data.traces.count;
    return h;
}

/* ---- Walkers ---- */

static void end_round(walker *w) {
    arena_free(w->round_memory);
    w->round_memory = NULL;
    w->round = NULL;
}

/* Ends the walker's round, and has the next one start from this graph. */
static void send(const heuristic *h, walker *w, const syntax_graph *start) {
    arena_free(w->start_memory);
    w->start_memory = arena_child(w->memory);
    w->start = graph_copy(w->start_memory, h->known->job.rules, start);
    w->start.named = start->named ? w->start.named : NULL;
    end_round(w);
}

/* A large formula is slow to walk, so those get only half of the effort. */
static const syntax_graph *draw_start(const heuristic *h, walker *w) {
    const syntax_graph *start = archive_draw(&h->land.starts, &w->dice);
    while (start && start->dag.count > LARGE_GRAPH && w->lead > 0 && !h->known->starts.count) {
        start = archive_draw(&h->land.starts, &w->dice);
    }
    return start;
}

/* The walkers seek a chain whenever the effort has doubled, each of another kind. */
static origin choose_origin(const heuristic *h, walker *w) {
    if (w->start_memory) {
        return (origin){.graph = &w->start};
    }
    if (h->land.shape.count > 1 || h->known->job.rules->named.count ||
        h->effort < 2 * w->last_chain + FIRST_CHAIN) {
        return (origin){.graph = draw_start(h, w)};
    }
    w->last_chain = h->effort;
    return (origin){NULL, EFFORT_MILLISECOND + h->effort / CHAIN_SHARE / h->walker_count,
                    FEWEST_WALKERS * w->chains++ + (unsigned)(w - h->walkers)};
}

static void begin_round(const heuristic *h, walker *w) {
    origin from = choose_origin(h, w);
    w->is_large = from.graph && from.graph->dag.count > LARGE_GRAPH;
    w->allowance = (int64_t)(SHORTEST_LIMIT + h->effort / 4);
    w->round_memory = arena_child(w->memory);
    w->round = anneal_open(w->round_memory, &h->land, random_next(&w->dice), from, &w->found);
    arena_free(w->start_memory);
    w->start_memory = NULL;
}

static void walk(const heuristic *h, walker *w, const atomic_bool *failed) {
    while (w->found.effort < h->share && !w->found.is_stuck && !*failed) {
        if (!w->round) {
            begin_round(h, w);
        }
        uint64_t began = w->found.effort;
        bool has_ended = anneal_run(w->round, began + SPELL < h->share ? began + SPELL : h->share);
        int64_t spent = (int64_t)(w->found.effort - began);
        w->lead += w->is_large ? spent : -spent;
        w->allowance -= spent;
        if (has_ended || w->allowance < 0) {
            end_round(w);
        }

        if (h->known->job.any && w->found.fitting.points.count) {
            return;
        }
    }
}

static void take_walkers(void *data, unsigned member, const atomic_bool *failed) {
    (void)member;
    heuristic *h = data;
    for (unsigned i = 0; (i = h->next_walker++) < h->walker_count;) {
        walk(h, &h->walkers[i], failed);
    }
}

/* ---- An epoch ---- */

/* Under rules, a cover counts only if a round finds that it meets them, or can make it. */
static void start_from_covers(heuristic *h) {
    formula made[2];
    h->effort += covers_make(&h->covers, h->known, h->effort, made);
    for (size_t i = 0; i < COUNT_OF(made); i++) {
        syntax_graph cover = {.dag = made[i]};
        if (made[i].count) {
            send(h, &h->walkers[i], &cover);
        }
        if (made[i].count && program_is_empty(h->known->job.rules)) {
            VEC_PUSH(h->memory, h->land.starts.covers, cover);
            board_offer(h->known, &made[i]);
        }
    }
}

/* The walkers get a quarter of the memory, and each node of a formula takes a signature. */
static unsigned plan_walkers(heuristic *h) {
    const training *data = &h->land.data;
    size_t words = data->rows * batch_row_words((uint32_t)data->traces.count);
    const budget *limits = fault_budget();
    size_t symbols =
        (limits ? limits->memory_limit : SIZE_MAX) / 4 / (sizeof(tree) + words * sizeof(uint64_t));
    uint64_t each = (uint64_t)WALKER_EFFORT * (1 + words / QUICK_WORDS);
    unsigned wanted = h->walker_count > FEWEST_WALKERS ? h->walker_count : FEWEST_WALKERS;
    while (wanted < MOST_WALKERS && each * 2 * wanted <= h->effort &&
           symbols / 2 / wanted >= FEWEST_SYMBOLS) {
        wanted *= 2;
    }
    h->land.most_symbols =
        symbols / wanted < TREE_MOST_SYMBOLS ? (uint32_t)(symbols / wanted) : TREE_MOST_SYMBOLS;
    return wanted;
}

static void muster(heuristic *h, uint64_t effort) {
    unsigned wanted = plan_walkers(h);
    h->share = effort / wanted + 1;

    for (; h->walker_count < wanted; h->walker_count++) {
        h->walkers[h->walker_count] =
            (walker){arena_child(h->memory), .dice = {random_next(&h->dice)}};
        if (h->walker_count < h->known->starts.count) {
            send(h, &h->walkers[h->walker_count], &h->known->starts.items[h->walker_count]);
        }
    }
    for (walker *w = h->walkers; w < h->walkers + h->walker_count; w++) {
        arena *memory = arena_child(w->memory);
        w->found = (findings){memory,
                              {memory, &h->known->job, .room = h->known->kept->room},
                              .stones = archive_new_stones(&h->land.starts, memory)};
    }

    h->next_walker = 0;
}

static void run_walkers(void *data) {
    heuristic *h = data;
    unsigned threads = h->known->job.threads;
    team_run(h->memory, threads < h->walker_count ? threads : h->walker_count, take_walkers, h);
}

static void post_findings(void *data) {
    heuristic *h = data;
    board *b = h->known;
    for (const walker *w = h->walkers; w < h->walkers + h->walker_count; w++) {
        h->effort += w->found.effort;
        for (size_t i = 0; i < w->found.fitting.points.count; i++) {
            const front_point *point = &w->found.fitting.points.items[i];
            if (front_wants(b->kept, point->costs, point->errors)) {
                b->found(b->data, &point->graph);
            }
        }
    }
}

/* If the batch changes, each round begins again from where it was. */
static void learn_from_findings(heuristic *h) {
    bool has_changed = false;
    for (walker *w = h->walkers; w < h->walkers + h->walker_count; w++) {
        findings *found = &w->found;
        archive_take(&h->land.starts, &found->fitting, &found->stones);
        has_changed |= training_add(&h->land.data, found->counterexamples.items,
                                    found->counterexamples.count, found->is_stuck);
        arena_free(found->memory);
    }
    if (has_changed) {
        archive_drop_stones(&h->land.starts);
    }
    for (walker *w = h->walkers; has_changed && w < h->walkers + h->walker_count; w++) {
        const syntax_graph *graph = w->round ? anneal_graph(w->round) : NULL;
        if (graph) {
            send(h, w, graph);
        }
    }
}

static bool advance(void *state, int64_t effort) {
    heuristic *h = state;
    muster(h, (uint64_t)effort);
    if (h->land.shape.count == 1 && covers_are_due(&h->covers, h->known, h->effort)) {
        start_from_covers(h);
    }
    training_prepare(&h->land.data, (h->effort + (uint64_t)effort) / 8);
    fault caught;
    if (fault_guard(NULL, run_walkers, h, &caught) != LTLEARN_OK) {
        /* The limit must not also stop what was found from being posted. */
        budget no_limits;
        budget_init(&no_limits);
        fault_guard(&no_limits, post_findings, h, &(fault){0});
        fault_forward(&caught);
    }
    post_findings(h);
    learn_from_findings(h);
    return false;
}

static engine_work work(const void *state) {
    const heuristic *h = state;
    const training *data = &h->land.data;
    return (engine_work){h->effort + data->effort, data->traces.count - h->first_traces};
}

const engine HEURISTIC_ENGINE = {"heuristic",    "steps", 1,    NULL,
                                 open_heuristic, advance, NULL, work};
