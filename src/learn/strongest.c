/* The strongest formulas: from the cheapest that fits to one that no other strictly implies.
 *
 * One pass over the graphs is enough: the best formula only ever gets stronger, so one that
 * strictly implies the last best did so for the best of its own time, and would have replaced it.
 *
 * Enumeration makes that pass where it can. Otherwise the SAT engine does, on a copy of the sample
 * in which traces that the best formula rejects are negative.
 */
#include "enumerate/enumerate.h"
#include "eval/reference.h"
#include "learn/strategy.h"
#include "refute/hard_examples.h"
#include "task/probes.h"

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
    size_t lessons; /* of the refuter, that it has */
    formula_pool pool;
    /* In `pool`: the spellings of the best formula that were seen, and refuted ones. */
    VEC(uint32_t) same;
    arena *round;         /* of what follows */
    formula last;         /* with no node if the last turn found none */
    VEC(example) escapes; /* traces that a graph accepts and the best formula rejects */
    bool is_stronger;
} strengthening;

static const syntax_graph *best_of(const strengthening *s) {
    return &s->known->best->graph;
}

static bool implies(const strengthening *s, const formula *f, const formula *g) {
    return ltl_implies(s->memory, f, g, s->job->over, NULL, NULL) == DECIDED_YES;
}

/* Makes the graph the best, unless the refuter refutes it. */
static bool adopt(const strengthening *s, const syntax_graph *graph) {
    if (s->known->refuter && refuter_refutes(s->known->refuter, &graph->dag)) {
        return false;
    }
    incumbent_replace(s->known, graph);
    if (s->known->refuter) {
        incumbent_approve(s->known, 0);
    }
    return true;
}

static bool consider(void *data, const syntax_graph *graph) {
    const strengthening *s = data;
    const syntax_graph *best = best_of(s);
    if ((task_is_cheaper(s->memory, s->job, graph, best) || !implies(s, &best->dag, &graph->dag)) &&
        implies(s, &graph->dag, &best->dag) && adopt(s, graph)) {
        enumerator_set_ceiling(s->all, &graph->dag);
    }
    return true;
}

/* Small graphs come first, so that the large ones meet a strong formula. It may give up. */
static void strengthen_by_enumeration(void *data) {
    strengthening *s = data;
    uint32_t bound = s->job->max_nodes;
    uint32_t reach = bound < ENUMERATION_MOST_NODES ? bound : ENUMERATION_MOST_NODES;
    double most = program_is_empty(s->job->rules) ? MOST_STEPS_WITHOUT : MOST_STEPS_WITH_RULES;
    step_growth growth = {1, 1};
    s->all = enumerator_new(s->memory, s->job);
    enumerator_set_ceiling(s->all, &best_of(s)->dag);
    for (uint32_t nodes = 0; nodes <= reach; nodes++) {
        enumerator_measure(s->all, (stratum){nodes, nodes, 0, UINT64_MAX}, INT64_MAX, consider, s,
                           &growth);
        if (nodes < bound && growth.last > TELLING_STEPS &&
            growth_forecast(growth, reach - nodes) > most) {
            return;
        }
    }
    s->is_proved = reach == bound;
}

static void forbid_rejected_probes(strengthening *s) {
    const sample *probes = probes_new(s->round, s->job->traces, s->job->over, SHORT_PROBE);
    const bool *accepted = reference_verdicts(s->round, probes, &best_of(s)->dag);
    for (size_t i = 0; i < probes->traces.count; i++) {
        if (!accepted[i]) {
            hard_examples_add(&s->narrowed, probes, &probes->traces.items[i], false);
        }
    }
}

static void on_found(void *data, const syntax_graph *graph) {
    strengthening *s = data;
    const syntax_graph *best = best_of(s);
    s->last = formula_copy(s->round, &graph->dag);
    example escape;
    if (ltl_implies(s->round, &graph->dag, &best->dag, s->job->over, NULL, &escape) == DECIDED_NO) {
        VEC_PUSH(s->round, s->escapes, escape);
        return;
    }
    bool is_stronger = !implies(s, &best->dag, &graph->dag);
    if ((is_stronger || task_is_cheaper(s->round, s->job, graph, best)) && adopt(s, graph)) {
        s->is_stronger |= is_stronger;
    }
}

/* Excludes spellings of the best formula until a graph with another meaning comes, or none does.
 * The first is the cheapest, so the others may come in any order. */
static void exhaust_spellings(strengthening *s) {
    board b = board_new(s->round, &s->narrowed.job, on_found, s);
    for (;;) {
        while (b.excluded.count < s->same.count) {
            formula seen = pool_extract(s->round, &s->pool, s->same.items[b.excluded.count]);
            VEC_PUSH(s->round, b.excluded, seen);
        }
        b.job.any = s->same.count > 0;
        b.lower = s->last.count = 0;
        fault caught;
        if (member_advance(s->sat, &b, UNLIMITED_EFFORT, &caught) != LTLEARN_OK) {
            fault_forward(&caught);
        }
        s->is_proved = !s->last.count;
        bool has_changed = s->is_proved || s->is_stronger || s->escapes.count;
        if (!has_changed) {
            VEC_PUSH(s->memory, s->same, pool_add(&s->pool, &s->last));
        }
        if (has_changed || (s->known->refuter && refuter_has_news(s->known->refuter, s->lessons))) {
            member_close(s->sat);
            return;
        }
    }
}

static void strengthen_by_sat(strengthening *s) {
    s->pool = pool_new(s->memory, true);
    s->narrowed = hard_examples_new(s->memory, s->job);
    s->is_stronger = true;
    while (!s->is_proved) {
        s->round = arena_child(s->memory);
        s->escapes = (__typeof__(s->escapes)){0};
        if (s->is_stronger) {
            s->is_stronger = false;
            s->same.count = 0;
            forbid_rejected_probes(s);
        }
        if (s->known->refuter) {
            refuter_teach(s->known->refuter, &s->narrowed, &s->lessons);
        }
        exhaust_spellings(s);
        for (size_t i = 0; i < s->escapes.count; i++) {
            sample *letters = sample_sibling(s->round, s->job->traces);
            trace t = example_trace(s->round, letters, &s->escapes.items[i]);
            hard_examples_add(&s->narrowed, letters, &t, false);
        }
        arena_free(s->round);
    }
}

static void strengthen(portfolio *p) {
    incumbent *known = &p->known;
    member sat = {ENGINES[ENGINE_SAT], .stats = &p->stats[ENGINE_SAT]};
    strengthening s = {arena_child(known->main.memory), known, &known->main.job, .sat = &sat};
    if (p->choice != CHOICE_SAT && !s.job->rules->named.count) {
        member account = {.stats = &p->stats[ENGINE_ENUMERATION]};
        known->poster = ENGINE_ENUMERATION;
        fault caught;
        ltlearn_result result = member_meter(&account, strengthen_by_enumeration, &s, &caught);
        account.stats->effort += s.all ? enumerator_effort(s.all) : 0;
        if (result != LTLEARN_OK) {
            fault_forward(&caught);
        }
    }
    if (!s.is_proved) {
        known->poster = ENGINE_SAT;
        strengthen_by_sat(&s);
    }
    known->prover = known->poster;
    arena_free(s.memory);
}

static solution *next_strongest(void *state) {
    portfolio *p = state;
    portfolio_run(p, NO_SIZE);
    if (p->known.best) {
        strengthen(p);
    }
    return portfolio_give(p, true);
}

const strategy STRONGEST = {SKIP_IMPLIED, NULL, next_strongest, salvage_incumbent};
