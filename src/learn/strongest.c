/* One pass over the graphs is enough: the best formula only ever gets stronger, so one that
 * strictly implies the last best did so for the best of its own time, and would have replaced it.
 *
 * Enumeration makes that pass where it can. Otherwise the SAT engine does, on a copy of the sample
 * in which traces that the best formula rejects are negative.
 */
#include "learn/strongest.h"

#include "eval/reference.h"
#include "learn/hard_examples.h"
#include "learn/meanings.h"

/* In steps of enumeration. Constraints help the SAT engine more than they help enumeration. */
static const double MOST_STEPS_WITH_RULES = 2e9;
static const double MOST_STEPS_WITHOUT = 2e10;
static const double TELLING_STEPS = 1e6; /* from here on, their growth is steady */

void strongest_check_task(const ltlearn_problem *problem, const task *job) {
    const settings *chosen = &problem->chosen;
    if (!chosen->strongest) {
        return;
    }
    const char *other = chosen->any             ? "any"
                        : chosen->expected      ? "expected"
                        : chosen->all_spellings ? "all-spellings"
                                                : NULL;
    if (other) {
        fault_raise(LTLEARN_BAD_INPUT, "--strongest cannot be combined with --%s", other);
    }
    if (job->max_nodes == NO_BOUND) {
        fault_raise(LTLEARN_BAD_INPUT,
                    "--strongest needs a bound, since a larger formula can nearly always say more; "
                    "try --max-nodes 4");
    }
}

typedef struct {
    ltlearn_problem *problem;
    const reporter *report;
    enumerator *all;

    /* For the SAT engine. */
    arena *memory;
    hard_examples narrowed;
    formula_pool pool;
    VEC(uint32_t) same; /* in `pool`: the spellings of the best formula that were seen */
    arena *round;       /* of what follows */
    formula last;
    VEC(example) escapes; /* traces that a graph accepts and the best formula rejects */
    bool is_stronger;
} descent;

static const syntax_graph *best_of(const descent *d) {
    return &d->problem->stream.best->found->graph;
}

static bool implies(const descent *d, const formula *f, const formula *g) {
    return ltl_implies(d->problem->draft, f, g, d->problem->stream.over, NULL, NULL) == DECIDED_YES;
}

static bool consider(void *data, const syntax_graph *graph) {
    const descent *d = data;
    const syntax_graph *best = best_of(d);
    if ((graph_is_cheaper(d->problem, graph, best) || !implies(d, &best->dag, &graph->dag)) &&
        implies(d, &graph->dag, &best->dag)) {
        d->report->found(d->report->data, graph);
        enumerator_set_ceiling(d->all, &graph->dag);
    }
    return true;
}

/* Small graphs come first, so that the large ones meet a strong formula. False if it gave up. */
static bool descend_by_enumeration(descent *d) {
    const task *job = &d->problem->stream.job;
    double most = program_is_empty(job->rules) ? MOST_STEPS_WITHOUT : MOST_STEPS_WITH_RULES;
    double before = 1;
    enumerator_set_ceiling(d->all, &best_of(d)->dag);
    for (uint32_t nodes = 0; nodes <= job->max_nodes; nodes++) {
        if (nodes > ENUMERATION_MOST_NODES) {
            return false;
        }
        int64_t left = INT64_MAX;
        enumerator_run(d->all, (stratum){nodes, nodes, 0, UINT64_MAX}, &left, consider, d);
        double steps = (double)(INT64_MAX - left);
        double forecast = steps;
        for (uint32_t later = nodes; later < job->max_nodes && later < ENUMERATION_MOST_NODES;
             later++) {
            forecast *= steps / before;
        }
        if (nodes < job->max_nodes && steps > TELLING_STEPS && forecast > most) {
            return false;
        }
        before = steps;
    }
    return true;
}

static void forbid_rejected_probes(descent *d) {
    const sample *probes = meanings_probes(d->problem);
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
    if (ltl_implies(d->round, &graph->dag, &best->dag, d->problem->stream.over, NULL, &escape) ==
        DECIDED_NO) {
        VEC_PUSH(d->round, d->escapes, escape);
        return;
    }
    bool is_stronger = !implies(d, &best->dag, &graph->dag);
    d->is_stronger |= is_stronger;
    if (is_stronger || graph_is_cheaper(d->problem, graph, best)) {
        d->report->found(d->report->data, graph);
    }
}

static void ignore_bound(void *data, uint64_t size) {
    (void)data;
    (void)size;
}

/* Excludes spellings of the best formula until a graph with another meaning comes. False if none
 * does. The first is the cheapest, so the others may come in any order. */
static bool exhaust_spellings(descent *d) {
    sat_engine *engine = sat_open(d->round, &d->narrowed.job);
    for (size_t i = 0; i < d->same.count; i++) {
        formula seen = pool_extract(d->round, &d->pool, d->same.items[i]);
        sat_exclude(engine, &seen);
    }
    for (;;) {
        d->narrowed.job.any = d->same.count > 0;
        if (sat_next(engine, &(reporter){on_found, ignore_bound, d}) == ENGINE_EXHAUSTED) {
            return false;
        }
        if (d->is_stronger || d->escapes.count) {
            return true;
        }
        uint32_t spelling = pool_add(&d->pool, &d->last);
        VEC_PUSH(d->memory, d->same, spelling);
        sat_exclude(engine, &d->last);
    }
}

static void descend_by_sat(descent *d) {
    const sample *given = d->problem->stream.job.traces;
    d->memory = arena_child(d->problem->draft);
    d->pool = pool_new(d->memory, true);
    d->narrowed = hard_examples_new(d->memory, &d->problem->stream.job);
    d->is_stronger = true;
    for (bool more = true; more;) {
        d->round = arena_child(d->memory);
        d->escapes = (__typeof__(d->escapes)){0};
        if (d->is_stronger) {
            d->is_stronger = false;
            d->same.count = 0;
            forbid_rejected_probes(d);
        }
        more = exhaust_spellings(d);
        for (size_t i = 0; i < d->escapes.count; i++) {
            sample *letters = sample_sibling(d->round, given);
            trace t = example_trace(d->round, letters, &d->escapes.items[i]);
            hard_examples_add(&d->narrowed, letters, &t, false);
        }
        arena_free(d->round);
    }
}

void strongest_descend(ltlearn_problem *problem, const reporter *report) {
    descent d = {problem, report, .all = meanings_enumerator(problem)};
    if (!d.all || !descend_by_enumeration(&d)) {
        descend_by_sat(&d);
    }
}
