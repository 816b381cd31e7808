/* Optimisation over the layers: the graphs with 0, 1, 2, ... unnamed operator nodes.
 *
 * Costs are vectors in lexicographic order. The `limit` is the cost of the best graph so far, and
 * a *floor* is a cost below which some set of graphs is proved to have no unlisted member that
 * fits. Listing only removes graphs, so floors last from one answer to the next. An answer is
 * optimal when every layer within the bound has a floor that is not below the limit.
 */
#include "sat/sat.h"

#include <math.h>
#include <string.h>

#include "base/budget.h"
#include "sat/completion.h"
#include "sat/solver_cache.h"

enum {
    FIRST_EFFORT = 2000, /* conflicts for each call of a solver, in the first sweep */
    LEAST_EFFORT = 250,  /* a sweep ends when its effort has shrunk to this */
    MOST_EFFORT = 1 << 29,
    SINGLE_STEPS = 6, /* best values of the highest level that are tried one by one */
    SCOUTED_LAYERS = 6,
    FIRST_DOUBT = 1000, /* work without a graph, before asking whether the outline has any */
    DOUBT_GROWTH = 4,
    CLAUSE_NANOSECONDS = 200,
    OPEN_EFFORT = 1000, /* conflicts for an open graph, for each unnamed slot */
    OPEN_INTERVAL = 4   /* layers between open graphs that are unlikely to end the search */
};

typedef struct {
    arena *memory;
    board *known;
    size_t excluded; /* of the board's formulas, so far */
    const task *job;
    solver_cache layers;
    size_t levels;
    uint32_t named;
    int64_t *floor;      /* of all graphs */
    uint64_t least_size; /* of all graphs */
    int64_t next_doubt;  /* see doubt_outline */

    layer *paused_open; /* the open graph in which the last turn ended, or NULL */
    uint32_t paused_unnamed;

    /* The answer being sought. */
    int64_t *limit, *trial;
    bool found;
    uint64_t found_size;
    int effort; /* of the present sweep */
} sat_engine;

static void fill_cost(const sat_engine *e, int64_t *cost, int64_t value) {
    for (size_t i = 0; i < e->levels; i++) {
        cost[i] = value;
    }
}

static void copy_cost(const sat_engine *e, int64_t *to, const int64_t *from) {
    memcpy(to, from, e->levels * sizeof *to);
}

static bool is_below(const sat_engine *e, const int64_t *a, const int64_t *b) {
    return costs_are_less(a, b, e->levels);
}

static bool cost_is_size(const sat_engine *e) {
    return !task_has_objectives(e->job);
}

static bool is_paused(const sat_engine *e) {
    return e->layers.checker.allowance <= 0;
}

static void *open_sat(arena *memory, board *b) {
    const task *job = &b->job;
    sat_engine *e = ARENA_NEW(memory, sat_engine);
    *e = (sat_engine){.memory = memory,
                      .known = b,
                      .job = job,
                      .next_doubt = FIRST_DOUBT,
                      .effort = FIRST_EFFORT,
                      .layers = {.checker = verifier_new(memory, job)},
                      .levels = job->rules->priorities.count,
                      .named = (uint32_t)job->rules->named.count};
    e->floor = cache_lowest_cost(&e->layers);
    e->limit = cache_lowest_cost(&e->layers);
    e->trial = cache_lowest_cost(&e->layers);
    return e;
}

static void know_lower_bound(sat_engine *e, uint64_t size) {
    if (size > e->least_size && size < LINEAR_INFINITY) {
        e->least_size = size;
    }
}

static uint64_t least_size_onwards(const sat_engine *e, uint32_t unnamed) {
    uint64_t size = task_least_size(e->job, e->named + unnamed);
    return size > e->least_size ? size : e->least_size;
}

/* Whether it is already known that neither this layer nor a later one is needed. */
static bool ends_before(sat_engine *e, uint32_t unnamed) {
    return (uint64_t)e->named + unnamed > slots_bound(e->job) || (e->found && e->job->any) ||
           !is_below(e, e->floor, e->limit) ||
           (cost_is_size(e) && (int64_t)least_size_onwards(e, unnamed) >= e->limit[0]) ||
           (unnamed < e->layers.entries.count &&
            !is_below(e, e->layers.entries.items[unnamed].floor_onwards, e->limit));
}

static bool is_settled(sat_engine *e, uint32_t unnamed) {
    return ends_before(e, unnamed) ||
           task_greatest_size(e->job, e->named + unnamed) < e->least_size ||
           !is_below(e, cache_entry(&e->layers, unnamed)->floor, e->limit);
}

/* Looks in one layer for a graph below `target`, which lies above the layer's floor and not above
 * the limit. */
static verdict attempt(sat_engine *e, uint32_t unnamed, const int64_t *target, int effort) {
    layer *l = cache_layer(&e->layers, unnamed);
    verdict result = layer_search(l, target, effort);
    if (result == VERDICT_FOUND) {
        copy_cost(e, e->limit, l->costs);
        e->found = e->layers.fruitful = true;
        e->found_size = formula_size(e->memory, &l->found.dag, e->job->measure);
        e->known->found(e->known->data, &l->found);
    } else if (result == VERDICT_NONE) {
        cached_layer *t = cache_entry(&e->layers, unnamed);
        copy_cost(e, t->floor, target);
        if (target[0] == LINEAR_INFINITY) {
            cache_retire(t);
        }
    }
    return result;
}

/* Tries the best values of the highest level first. They say most about the graph, as when a
 * repair keeps every old edge, and so are the quickest to find or to refute. */
static void aim_high(sat_engine *e, uint32_t unnamed, int effort) {
    const linear *highest = &cache_layer(&e->layers, unnamed)->clauses->levels[0].sum;
    int64_t greatest = linear_greatest(highest);
    fill_cost(e, e->trial, -LINEAR_INFINITY);
    for (int64_t slack = 1; highest->least + slack <= greatest;
         slack += slack < SINGLE_STEPS ? 1 : slack) {
        e->trial[0] = highest->least + slack;
        if (!is_below(e, e->trial, e->limit)) {
            return;
        }
        if (is_below(e, cache_entry(&e->layers, unnamed)->floor, e->trial) &&
            attempt(e, unnamed, e->trial, effort) != VERDICT_NONE) {
            return;
        }
    }
}

/* Improves on the limit within one layer; false if the effort did not suffice to finish. */
static bool settle(sat_engine *e, uint32_t unnamed, int effort) {
    if (e->levels > 1 && !e->job->any && !is_settled(e, unnamed)) {
        aim_high(e, unnamed, effort);
    }
    while (!is_settled(e, unnamed)) {
        if (is_paused(e) || attempt(e, unnamed, e->limit, effort) == VERDICT_UNDECIDED) {
            return false;
        }
    }
    return true;
}

/* An open graph is the usual end of a search whose cost does not simply grow with the slots.
 * Otherwise it can only show that the constraints allow no larger graph, which is rare. */
static bool worth_opening(const sat_engine *e, uint32_t unnamed) {
    if (unnamed < 2) {
        return false;
    }
    uint32_t slots = e->named + unnamed;
    if (e->found) {
        return !cost_is_size(e) ||
               task_least_size(e->job, slots + 1) == task_least_size(e->job, slots);
    }
    return unnamed % OPEN_INTERVAL == 0 && slots < slots_bound(e->job);
}

static layer *take_open_graph(sat_engine *e, uint32_t unnamed) {
    layer *kept = e->paused_open;
    e->paused_open = NULL;
    if (kept && e->paused_unnamed == unnamed) {
        return kept;
    }
    layer_free(kept);
    return cache_build(&e->layers, unnamed - 1, true);
}

/* Tries to refute this layer and all later ones at once, by an open graph with one slot fewer. */
static void refute_onwards(sat_engine *e, uint32_t unnamed) {
    cached_layer *t = cache_entry(&e->layers, unnamed);
    if (memcmp(t->asked_onwards, e->limit, e->levels * sizeof *e->limit) == 0) {
        return;
    }
    copy_cost(e, t->asked_onwards, e->limit);
    layer *open = take_open_graph(e, unnamed);
    if (layer_search(open, e->limit, OPEN_EFFORT * (int)unnamed) == VERDICT_NONE) {
        copy_cost(e, t->floor_onwards, e->limit);
    } else if (is_paused(e)) {
        fill_cost(e, t->asked_onwards, -LINEAR_INFINITY);
        e->paused_open = open;
        e->paused_unnamed = unnamed;
        return;
    }
    layer_free(open);
}

/* Tries to refute all layers at once, with a share of the work that has found no graph. */
static void doubt_outline(sat_engine *e) {
    int64_t spent = e->layers.checker.spent;
    if (e->layers.fruitful || spent < e->next_doubt) {
        return;
    }
    verdict result = completion_seek(e->memory, e->job, spent / DOUBT_GROWTH, NULL).verdict;
    e->next_doubt = result == VERDICT_UNDECIDED ? spent * DOUBT_GROWTH : INT64_MAX;
    if (result == VERDICT_NONE) {
        fill_cost(e, e->floor, LINEAR_INFINITY);
    }
}

static void report_bound(sat_engine *e, uint64_t size) {
    board_raise(e->known, e->found && e->found_size < size ? e->found_size : size);
    if (e->known->lower > e->known->enough) {
        e->layers.checker.allowance = 0;
    }
}

/* Works through the layers, and returns whether all are settled. It goes on past a hard layer with
 * half the effort, since a better graph further on makes that layer easier. */
static bool sweep(sat_engine *e, int effort) {
    bool settled = true;
    for (uint32_t unnamed = 0; !ends_before(e, unnamed); unnamed++) {
        budget_poll();
        if (settled) {
            report_bound(e, least_size_onwards(e, unnamed));
        }
        doubt_outline(e);
        if (!is_paused(e) && !is_settled(e, unnamed) && worth_opening(e, unnamed)) {
            refute_onwards(e, unnamed);
        }
        if (ends_before(e, unnamed)) {
            break;
        }
        if (!settle(e, unnamed, effort)) {
            settled = false;
            effort /= 2;
            if (effort < LEAST_EFFORT) {
                break;
            }
        }
    }
    return settled;
}

/* Most answers in a list cost as much as the one before, and then need no proof. */
static void look_for_tie(sat_engine *e) {
    copy_cost(e, e->limit, e->floor);
    e->limit[e->levels - 1]++;
    for (uint32_t unnamed = 0; unnamed < e->layers.entries.count && !ends_before(e, unnamed);
         unnamed++) {
        if (!is_settled(e, unnamed)) {
            attempt(e, unnamed, e->limit, NO_CONFLICT_LIMIT);
        }
    }
}

/* Optional nodes make even the first layers rich, and slow to settle. Where a later one reaches the
 * best value of the highest level, as a repair mostly does, they need not be settled at all. */
static void scout(sat_engine *e) {
    int64_t best = 0;
    for (uint32_t unnamed = 0; unnamed < SCOUTED_LAYERS && !ends_before(e, unnamed); unnamed++) {
        int64_t least = cache_layer(&e->layers, unnamed)->clauses->levels[0].sum.least;
        best = unnamed ? best : least;
        fill_cost(e, e->trial, -LINEAR_INFINITY);
        e->trial[0] = best + 1;
        if (least != best || !is_below(e, e->trial, e->limit) ||
            !is_below(e, cache_entry(&e->layers, unnamed)->floor, e->trial) ||
            attempt(e, unnamed, e->trial, FIRST_EFFORT) != VERDICT_NONE) {
            return;
        }
    }
}

/* Returns whether it ended before the allowance did. */
static bool optimise(sat_engine *e) {
    while (!sweep(e, cost_is_size(e) ? NO_CONFLICT_LIMIT : e->effort) && !ends_before(e, 0)) {
        if (is_paused(e)) {
            return false;
        }
        e->effort *= e->effort < MOST_EFFORT ? 2 : 1;
    }
    e->effort = FIRST_EFFORT;
    return true;
}

static void conclude(sat_engine *e) {
    if (e->found && e->job->any) {
        return;
    }
    copy_cost(e, e->floor, e->limit);
    if (e->found) {
        report_bound(e, e->found_size);
        know_lower_bound(e, cost_is_size(e) ? e->found_size : 0);
    }
}

/* Takes in the board's best costs as the limit. */
static void catch_up(sat_engine *e) {
    const front_point *best = e->known->kept ? front_best(e->known->kept) : NULL;
    e->found_size = e->known->best;
    e->found = best && e->found_size < LINEAR_INFINITY;
    e->layers.fruitful |= e->found;
    fill_cost(e, e->limit, LINEAR_INFINITY);
    if (e->found) {
        copy_cost(e, e->limit, best->costs);
    }
}

static bool advance(void *state, int64_t effort) {
    sat_engine *e = state;
    for (; e->excluded < e->known->excluded.count; e->excluded++) {
        verifier_exclude(&e->layers.checker, &e->known->excluded.items[e->excluded]);
    }
    e->least_size = cost_is_size(e) ? e->least_size : 0; /* it lasts for one answer only */
    know_lower_bound(e, e->known->lower);
    e->layers.checker.allowance = effort;
    e->found = false;
    if (e->floor[0] > -LINEAR_INFINITY && e->floor[0] < LINEAR_INFINITY) {
        look_for_tie(e);
    }
    if (!e->found) {
        catch_up(e);
        if (e->levels > 1 && program_optional_nodes(e->job->rules)) {
            scout(e);
        }
        if (!optimise(e)) {
            return false;
        }
    }
    conclude(e);
    return true;
}

uint64_t sat_opening_effort(const task *job) {
    uint32_t named = (uint32_t)job->rules->named.count;
    double closures = (double)named * named * named;
    return (uint64_t)fmin(CLAUSE_NANOSECONDS *
                              (encoding_estimate(job, named + 2, job->traces->longest) + closures),
                          1e9);
}

/* A limit may have ended a call of a solver before that was charged. */
static engine_work work(const void *state) {
    const solver_cache *layers = &((const sat_engine *)state)->layers;
    int64_t spent = layers->checker.spent;
    for (size_t i = 0; i < layers->entries.count; i++) {
        const layer *l = layers->entries.items[i].live;
        spent += l ? solver_work(l->solving) - l->charged : 0;
    }
    return (engine_work){(uint64_t)spent, layers->checker.counterexamples.count};
}

const engine SAT_ENGINE = {"sat", "conflicts", 30000, NULL, open_sat, advance, NULL, work};
