/* The strongest formulas: from the cheapest that fits to one that no other strictly implies.
 *
 * One pass over the graphs is enough: the best formula only ever gets stronger, so one that
 * strictly implies the last best did so for the best of its own time, and would have replaced it.
 *
 * Enumeration makes that pass where it can. Otherwise the SAT engine does, on a copy of the sample
 * in which traces that the best formula rejects are negative.
 */
#include "enumerate/enumerate.h"
#include "enumerate/probes.h"
#include "eval/reference.h"
#include "learn/hard_examples.h"
#include "learn/strategy.h"

/* In steps of enumeration. Constraints help the SAT engine more than they help enumeration. */
static const double MOST_STEPS_WITH_RULES = 2e9;
static const double MOST_STEPS_WITHOUT = 2e10;
static const double TELLING_STEPS = 1e6; /* from here on, their growth is steady */

typedef struct {
    arena *memory;
    incumbent *known;
    const task *job;
    enumerator *all;
    bool is_proved;

    /* For the SAT engine. */
    member *sat;
    hard_examples narrowed;
    formula_pool pool;
    VEC(uint32_t) same;   /* in `pool`: the spellings of the best formula that were seen */
    arena *round;         /* of what follows */
    formula last;         /* with no node if the last turn found none */
    VEC(example) escapes; /* traces that a graph accepts and the best formula rejects */
    bool is_stronger;
} descent;

static const syntax_graph *best_of(const descent *d) {
    return &d->known->best->graph;
}

static bool implies(const descent *d, const formula *f, const formula *g) {
    return ltl_implies(d->memory, f, g, d->job->over, NULL, NULL) == DECIDED_YES;
}

static bool consider(void *data, const syntax_graph *graph) {
    const descent *d = data;
    const syntax_graph *best = best_of(d);
    if ((task_is_cheaper(d->memory, d->job, graph, best) || !implies(d, &best->dag, &graph->dag)) &&
        implies(d, &graph->dag, &best->dag)) {
        incumbent_replace(d->known, graph);
        enumerator_set_ceiling(d->all, &graph->dag);
    }
    return true;
}

/* Small graphs come first, so that the large ones meet a strong formula. It may give up. */
static void descend_by_enumeration(void *data) {
    descent *d = data;
    uint32_t bound = d->job->max_nodes;
    uint32_t reach = bound < ENUMERATION_MOST_NODES ? bound : ENUMERATION_MOST_NODES;
    double most = program_is_empty(d->job->rules) ? MOST_STEPS_WITHOUT : MOST_STEPS_WITH_RULES;
    step_growth growth = {1, 1};
    d->all = enumerator_new(d->memory, d->job);
    enumerator_set_ceiling(d->all, &best_of(d)->dag);
    for (uint32_t nodes = 0; nodes <= reach; nodes++) {
        enumerator_measure(d->all, (stratum){nodes, nodes, 0, UINT64_MAX}, INT64_MAX, consider, d,
                           &growth);
        if (nodes < bound && growth.last > TELLING_STEPS &&
            growth_forecast(growth, reach - nodes) > most) {
            return;
        }
    }
    d->is_proved = reach == bound;
}

static void forbid_rejected_probes(descent *d) {
    const sample *probes = probes_new(d->round, d->job->traces, d->job->over);
    const bool *accepted = reference_verdicts(d->round, probes, &best_of(d)->dag);
    for (size_t i = 0; i < probes->traces.count; i++) {
        if (!accepted[i]) {
            hard_examples_add(&d->narrowed, probes, &probes->traces.items[i], false);
        }
    }
}

static void on_found(void *data, const syntax_graph *graph) {
    descent *d = data;
    const syntax_graph *best = best_of(d);
    d->last = formula_copy(d->round, &graph->dag);
    example escape;
    if (ltl_implies(d->round, &graph->dag, &best->dag, d->job->over, NULL, &escape) == DECIDED_NO) {
        VEC_PUSH(d->round, d->escapes, escape);
        return;
    }
    bool is_stronger = !implies(d, &best->dag, &graph->dag);
    d->is_stronger |= is_stronger;
    if (is_stronger || task_is_cheaper(d->round, d->job, graph, best)) {
        incumbent_replace(d->known, graph);
    }
}

/* Excludes spellings of the best formula until a graph with another meaning comes, or none does.
 * The first is the cheapest, so the others may come in any order. */
static void exhaust_spellings(descent *d) {
    board b = board_new(d->round, &d->narrowed.job, on_found, d);
    for (;;) {
        while (b.excluded.count < d->same.count) {
            formula seen = pool_extract(d->round, &d->pool, d->same.items[b.excluded.count]);
            VEC_PUSH(d->round, b.excluded, seen);
        }
        b.job.any = d->same.count > 0;
        b.lower = d->last.count = 0;
        fault caught;
        if (member_advance(d->sat, &b, UNLIMITED_EFFORT, &caught) != LTLEARN_OK) {
            fault_forward(&caught);
        }
        d->is_proved = !d->last.count;
        if (d->is_proved || d->is_stronger || d->escapes.count) {
            member_close(d->sat);
            return;
        }
        VEC_PUSH(d->memory, d->same, pool_add(&d->pool, &d->last));
    }
}

static void descend_by_sat(descent *d) {
    d->pool = pool_new(d->memory, true);
    d->narrowed = hard_examples_new(d->memory, d->job);
    d->is_stronger = true;
    while (!d->is_proved) {
        d->round = arena_child(d->memory);
        d->escapes = (__typeof__(d->escapes)){0};
        if (d->is_stronger) {
            d->is_stronger = false;
            d->same.count = 0;
            forbid_rejected_probes(d);
        }
        exhaust_spellings(d);
        for (size_t i = 0; i < d->escapes.count; i++) {
            sample *letters = sample_sibling(d->round, d->job->traces);
            trace t = example_trace(d->round, letters, &d->escapes.items[i]);
            hard_examples_add(&d->narrowed, letters, &t, false);
        }
        arena_free(d->round);
    }
}

static void descend(portfolio *p) {
    incumbent *known = &p->known;
    member sat = {ENGINES[ENGINE_SAT], .stats = &p->stats[ENGINE_SAT]};
    descent d = {arena_child(known->main.memory), known, &known->main.job, .sat = &sat};
    if (p->choice != CHOICE_SAT && !d.job->rules->named.count) {
        member account = {.stats = &p->stats[ENGINE_ENUMERATION]};
        known->poster = ENGINE_ENUMERATION;
        fault caught;
        ltlearn_result result = member_meter(&account, descend_by_enumeration, &d, &caught);
        account.stats->effort += d.all ? enumerator_effort(d.all) : 0;
        if (result != LTLEARN_OK) {
            fault_forward(&caught);
        }
    }
    if (!d.is_proved) {
        known->poster = ENGINE_SAT;
        descend_by_sat(&d);
    }
    known->prover = known->poster;
    arena_free(d.memory);
}

static solution *next_strongest(void *state) {
    portfolio *p = state;
    portfolio_run(p, NO_SIZE);
    if (p->known.best) {
        descend(p);
    }
    solution *found = incumbent_take(&p->known, true);
    p->given = found;
    return found;
}

const strategy STRONGEST = {SKIP_IMPLIED, NULL, next_strongest, salvage_incumbent};
