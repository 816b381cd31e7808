#include "search/cegis.h"

#include <math.h>

#include "base/budget.h"
#include "base/team.h"
#include "search/demand.h"
#include "search/descent.h"
#include "search/filling.h"
#include "search/sharing.h"

/* Threads are started for a query that is likely to take this much. */
static const uint64_t EFFORT_WORTH_THREADS = (uint64_t)4 * EFFORT_MILLISECOND;

/* One more unit of weight takes this many times more effort, for each time that it multiplies the
 * bank's levels. Measured on the benchmark. */
static const double GROWTH[ASK_COUNT] = {0.55, 1, 2.4, 0.7, 1.1};

/* The first batch leaves room in its one strip for a few rounds of counterexamples. */
enum {
    FIRST_TRACES = 96,
    FEWEST_COUNTEREXAMPLES = 8,
    TRACES_PER_ERROR = 20 /* fewer measured slower, through the restarts that near misses cause */
};

struct cegis_loop {
    arena *memory;
    const task *job;
    const batched_sample *whole;
    grammar language;
    VEC(uint32_t) traces;
    bool *held; /* for each trace of the sample, whether it is one of those */
    uint64_t effort;
    size_t first_traces;
    double bank_growth;               /* from one level to the next */
    VEC(uint64_t) efforts[ASK_COUNT]; /* of the last query of each weight */

    /* What depends on the batch; `base` is NULL until it is made. */
    arena *batch_memory;
    bank_layer *base;
    size_t charged; /* formulas of the base whose making is counted */
    pruning rules;
    memo *visited;
    worker **workers;
    unsigned working; /* how many of them; not 0 between queries only if a fault has ended one */
};

static void hold(cegis_loop *loop, uint32_t index) {
    VEC_PUSH(loop->memory, loop->traces, index);
    loop->held[index] = true;
}

/* Short traces of both classes, alternating. A weightless one can refute nothing. */
static void choose_first_traces(cegis_loop *loop) {
    const sample *s = loop->job->traces;
    const noise_budget *noise = batched_budget(loop->whole);
    arena *scratch = arena_child(loop->memory);
    const uint32_t *order = traces_by_length(scratch, s);
    size_t useful = s->traces.count - noise->weightless;
    size_t wanted = FIRST_TRACES + TRACES_PER_ERROR * (size_t)noise->slack;
    loop->first_traces = useful <= wanted + STRIP_LANES - FIRST_TRACES ? useful : wanted;
    size_t next[2] = {0, 0};
    loop->held = ARENA_ARRAY(loop->memory, bool, s->traces.count);
    for (unsigned turn = 0; loop->traces.count < loop->first_traces; turn++) {
        size_t *at = &next[turn % 2];
        while (*at < s->traces.count &&
               (s->traces.items[order[*at]].positive != turn % 2 || !noise->weights[order[*at]])) {
            ++*at;
        }
        if (*at < s->traces.count) {
            hold(loop, order[(*at)++]);
        }
    }
    arena_free(scratch);
}

cegis_loop *cegis_new(arena *memory, const task *job, const batched_sample *whole,
                      grammar language) {
    cegis_loop *loop = ARENA_NEW(memory, cegis_loop);
    *loop = (cegis_loop){.memory = memory, .job = job, .whole = whole, .language = language};
    choose_first_traces(loop);
    return loop;
}

uint64_t cegis_effort(const cegis_loop *loop) {
    size_t uncharged = loop->base ? loop->base->count - loop->charged : 0;
    return loop->effort + (uncharged ? uncharged * entry_effort(loop->base->batch) : 0);
}

void cegis_count(const cegis_loop *loop, engine_work *total) {
    if (loop) {
        total->effort += cegis_effort(loop);
        total->counterexamples += loop->traces.count - loop->first_traces;
        for (unsigned i = 0; i < loop->working; i++) {
            total->effort += loop->workers[i]->effort;
        }
    }
}

void cegis_charge(cegis_loop *loop, uint64_t effort) {
    loop->effort = cegis_effort(loop) + effort;
    loop->charged = loop->base ? loop->base->count : 0;
}

uint64_t cegis_forecast(const cegis_loop *loop, query_kind kind, unsigned weight) {
    const uint64_t most = (uint64_t)1 << 52;
    uint64_t last = weight > 0 && weight <= loop->efforts[kind].count
                        ? loop->efforts[kind].items[weight - 1]
                        : 0;
    return last < most ? (uint64_t)(fmax(2, GROWTH[kind] * loop->bank_growth) * (double)last)
                       : most;
}

static void record_effort(cegis_loop *loop, const query *asked, uint64_t effort) {
    while (loop->efforts[asked->kind].count <= asked->weight) {
        VEC_PUSH(loop->memory, loop->efforts[asked->kind], 0);
    }
    loop->efforts[asked->kind].items[asked->weight] = effort;
    cegis_charge(loop, effort);
}

bank_layer *cegis_bank(cegis_loop *loop) {
    if (loop->base) {
        return loop->base;
    }
    arena *memory = loop->batch_memory = arena_child(loop->memory);
    trace_batch *tb =
        batch_new(memory, loop->job->traces, loop->traces.items, (uint32_t)loop->traces.count);
    batch_allow(memory, tb, batched_budget(loop->whole));
    pruning_init(&loop->rules, loop->language.operators, tb->only_lassos);
    loop->visited = memo_new(memory, demand_words(tb));
    loop->workers = arena_alloc(memory, loop->job->threads, sizeof(worker *));
    loop->base = bank_over_propositions(memory, tb, &loop->language);
    loop->charged = 0;

    cegis_charge(loop, 64 * tb->signature_words * (1 + tb->propositions / 4));
    return loop->base;
}

/* The formula fits the batch, so if it has too many errors, some of them are new. */
bool cegis_recheck(cegis_loop *loop, const formula_pool *pool, uint32_t node) {
    /* A larger batch takes more at once, which keeps the restarts few. */
    size_t more =
        loop->traces.count < STRIP_LANES ? FEWEST_COUNTEREXAMPLES : loop->traces.count / 4;
    arena *scratch = arena_child(loop->memory);
    formula f = pool_extract(scratch, pool, node);
    counterexamples wrong = batched_refute(scratch, loop->whole, &f, more - 1);
    size_t count = wrong.count;
    cegis_charge(loop, f.count * (100 + batched_words(loop->whole) / (count ? 16 : 4)));
    for (size_t i = 0; i < count; i++) {
        if (!loop->held[wrong.traces[i]]) {
            hold(loop, wrong.traces[i]);
        }
    }
    arena_free(scratch);
    if (count) {
        arena_free(loop->batch_memory);
        loop->batch_memory = NULL;
        loop->base = NULL;
    }
    return !count;
}

typedef struct {
    cegis_loop *loop;
    const query *asked;
    batch_query job;
    unsigned scan_weight;
    plan sharing;
} batch_search;

static void work(void *data, unsigned member, const atomic_bool *failed) {
    batch_search *o = data;
    worker *w = o->loop->workers[member];
    worker_begin(w, &o->job, failed);
    const query *asked = o->asked;
    const bank_layer *base = o->loop->base;
    if (asked->kind == ASK_TREE) {
        descent start = worker_descent(w, base, o->scan_weight, 0);
        descent_run(w, &start, asked->weight, 0);
    } else if (asked->kind == ASK_SHARING) {
        sharing_run(w, o->sharing);
    } else if (asked->kind == ASK_ANY) {
        sharing_run_on_subsets(w, base, asked->weight, asked->propositions);
    } else {
        filling_run(w, base, o->scan_weight, asked->skeletons, asked->weight,
                    asked->kind == ASK_FILLED_SHARING);
    }
}

/* Grows the bank for the query, and returns the scan weight. */
static unsigned prepare(batch_search *o) {
    bank_layer *base = o->loop->base;
    const query *asked = o->asked;
    switch (asked->kind) {
    case ASK_TREE:
        return descent_prepare(base, asked->weight, 0, asked->weight);
    case ASK_SHARING:
        o->sharing = sharing_plan(base, &o->job, asked->weight);
        return o->sharing.scan_weight;
    case ASK_ANY:
        return 0;
    default:
        return filling_prepare(base, asked->skeletons, asked->weight,
                               asked->kind == ASK_FILLED_SHARING);
    }
}

/* The formula, or NULL. It lives until the next search. */
static const formula *search_batch(batch_search *o) {
    cegis_loop *loop = o->loop;
    const query *asked = o->asked;
    uint64_t forecast = cegis_forecast(loop, asked->kind, asked->weight);
    loop->base->allowance = forecast;
    o->scan_weight = prepare(o);
    loop->bank_growth = bank_growth(loop->base);
    if (asked->kind == ASK_TREE && !asked->size_limit && asked->weight > o->scan_weight) {
        memo_restart(loop->visited);
        o->job.visited = loop->visited;
    }
    /* The work of several threads varies from run to run, so there the forecast counts instead. */
    bool is_large = forecast >= EFFORT_WORTH_THREADS;
    unsigned size = is_large ? loop->job->threads : 1;
    for (unsigned i = 0; i < size; i++) {
        if (!loop->workers[i]) {
            loop->workers[i] = worker_new(arena_child(loop->batch_memory), loop->base->batch);
        }
        loop->workers[i]->ticket = NO_TICKET;
    }
    loop->working = size;
    team_run(loop->memory, size, work, o);
    loop->working = 0;
    record_effort(loop, asked, is_large ? forecast : loop->workers[0]->effort);
    for (unsigned i = 0; i < size && o->job.winner != NO_TICKET; i++) {
        if (loop->workers[i]->ticket == o->job.winner) {
            return &loop->workers[i]->found;
        }
    }
    return NULL;
}

/* Screening spells a subformula anew, whatever its size. */
static screening_mode screening_of(const query *asked) {
    return asked->size_limit ? SCREEN_NONE : asked->screening;
}

static uint32_t ask_batch(cegis_loop *loop, arena *scratch, const query *asked) {
    const trace_batch *tb = cegis_bank(loop)->batch;
    uint64_t *demand = ARENA_ARRAY(scratch, uint64_t, demand_words(tb));
    demand_root(tb, demand);
    cegis_charge(loop, 2000);

    batch_search o = {loop, asked,
                      .job = {.batch = tb,
                              .language = &loop->language,
                              .rules = &loop->rules,
                              .demand = demand,
                              .size_limit = asked->size_limit ? asked->size_limit : UINT64_MAX,
                              .screening = screening_of(asked),
                              .winner = NO_TICKET}};
    const formula *found = search_batch(&o);
    return found ? pool_add(asked->pool, found) : NO_NODE;
}

uint32_t cegis_ask(cegis_loop *loop, const query *asked) {
    uint32_t node = NO_NODE;
    do {
        budget_poll();
        arena *scratch = arena_child(loop->memory);
        node = ask_batch(loop, scratch, asked);
        arena_free(scratch);
    } while (node != NO_NODE && !cegis_recheck(loop, asked->pool, node));
    return node;
}
