/* The SAT engine lists graphs in order of cost, and each one that is covered is excluded in turn.
 * That is slow where nearly all are, so each covered graph earns steps for enumeration, which takes
 * over for one size at a time when it can afford to. Steps are counted, not timed, so the answers
 * are the same in every run. Before either takes on a size, the search engine has a try at it.
 */
#include "learn/novel.h"

#include "api/seek.h"
#include "learn/meanings.h"
#include "learn/witness.h"
#include "sat/size.h"

enum {
    /* About what the SAT engine spends on a graph: this, times GROWTH for each unit of size. */
    LEAST_STEPS_EARNED = 10000,
    GROWTH = 3,
    MOST_CREDIT = 1000000000,
    TELLING_STEPS = 300000, /* from here on, they grow steadily with the size */
    MOST_SIZE = 256,
    MOST_WAITING = 1 << 20
};

struct novelty {
    int64_t credit;       /* in steps of enumeration */
    double price;         /* likewise, as far as is known ... */
    uint64_t priced_size; /* ... of this size */
    arena *memory;        /* of `waiting` */
    VEC(formula) waiting; /* all graphs that fit and have the size of the lower bound ... */
    bool is_complete;     /* ... if this is set */
    size_t taken;
    witness_cursor tried;
};

static bool keep_waiting(void *data, const syntax_graph *graph) {
    struct novelty *n = data;
    formula copy = formula_copy(n->memory, &graph->dag);
    VEC_PUSH(n->memory, n->waiting, copy);
    return n->waiting.count < MOST_WAITING;
}

static void forget_waiting(struct novelty *n) {
    arena_free(n->memory);
    *n = (struct novelty){
        .credit = n->credit, .price = n->price, .priced_size = n->priced_size, .tried = n->tried};
}

static void earn(struct novelty *n, uint64_t size, uint64_t graphs) {
    int64_t steps = LEAST_STEPS_EARNED * (int64_t)(graphs < MOST_CREDIT ? graphs : MOST_CREDIT);
    for (uint64_t i = 0; i < size && steps < MOST_CREDIT; i++) {
        steps *= GROWTH;
    }
    n->credit = n->credit + steps < MOST_CREDIT ? n->credit + steps : MOST_CREDIT;
}

/* No measure of size is below the number of operator nodes. */
static stratum of_size(const task *job, uint64_t size) {
    return (stratum){0, size < job->max_nodes ? (uint32_t)size : job->max_nodes, size, size};
}

static bool pass_over(void *data, const syntax_graph *graph) {
    (void)data;
    (void)graph;
    return true;
}

/* The steps that a size will take, going by the smaller ones. */
static double forecast(enumerator *all, const task *job, uint64_t size) {
    double before = 1;
    double steps = 1;
    uint64_t known = 0;
    for (; known < size && steps < TELLING_STEPS; known++) {
        int64_t left = MOST_CREDIT;
        enumerator_run(all, of_size(job, known), &left, pass_over, NULL);
        before = steps;
        steps = (double)(MOST_CREDIT - left);
    }
    double growth = steps / before;
    for (; known <= size && steps <= MOST_CREDIT; known++) {
        steps *= growth;
    }
    return steps;
}

static void try_enumeration(ltlearn_problem *problem, struct novelty *n) {
    const task *job = &problem->stream.job;
    uint64_t size = problem->stream.lower_bound;
    if (job->max_errors >= MANY_ERRORS && (n->priced_size != size || !n->credit)) {
        /* In advance, since the SAT engine may never get to its first graph. */
        earn(n, size, job->max_errors);
    }
    if (!n->credit || job->rules->objectives.count || size > MOST_SIZE ||
        of_size(job, size).most_nodes > ENUMERATION_MOST_NODES) {
        return;
    }
    enumerator *all = meanings_enumerator(problem);
    if (!all) {
        return;
    }
    enumerator_set_ceiling(all, NULL);
    if (n->priced_size != size) {
        n->price = forecast(all, job, size);
        n->priced_size = size;
    }
    if ((double)n->credit < n->price) {
        return;
    }
    int64_t steps = 2 * n->credit;
    n->memory = arena_child(stream_engine_memory(problem));
    n->is_complete = enumerator_run(all, of_size(job, size), &steps, keep_waiting, n);
    if (!n->is_complete) {
        n->price = 2.0 * (n->waiting.count < MOST_WAITING ? (double)n->credit : MOST_CREDIT);
        forget_waiting(n);
    }
}

static bool take_waiting(ltlearn_problem *problem, struct novelty *n, const reporter *report) {
    while (n->taken < n->waiting.count) {
        const formula *f = &n->waiting.items[n->taken++];
        if (!meanings_cover(problem, f)) {
            report->found(report->data, &(syntax_graph){.dag = *f});
            return true;
        }
        earn(n, problem->stream.lower_bound, 1);
    }
    return false;
}

/* One run of the SAT engine. */
typedef struct {
    ltlearn_problem *problem;
    const reporter *report;
    arena *memory;
    formula last;
    bool last_is_covered;
} sat_round;

/* An earlier round may have passed a better graph on its way to a covered one. */
static void on_found(void *data, const syntax_graph *graph) {
    sat_round *r = data;
    const ltlearn_answer *best = r->problem->stream.best;
    r->last_is_covered = meanings_cover(r->problem, &graph->dag);
    if (r->last_is_covered) {
        r->last = formula_copy(r->memory, &graph->dag);
    } else if (!best || !graph_is_cheaper(r->problem, &best->found->graph, graph)) {
        r->report->found(r->report->data, graph);
    }
}

/* Under objectives, the size of the best graph says nothing of the next one's. */
static void on_bounded(void *data, uint64_t size) {
    const sat_round *r = data;
    if (!r->problem->stream.job.rules->objectives.count) {
        r->report->bounded(r->report->data, size);
    }
}

/* False if the engine's answer was covered. */
static bool ask_sat(ltlearn_problem *problem, const reporter *report, engine_outcome *outcome) {
    sat_round r = {problem, report, .memory = arena_child(problem->draft)};
    *outcome = seek_by_sat(problem, &(reporter){on_found, on_bounded, &r});
    if (r.last_is_covered) {
        sat_exclude(problem->stream.sat, &r.last);
    }
    arena_free(r.memory);
    return !r.last_is_covered;
}

engine_outcome novel_next(ltlearn_problem *problem, const reporter *report) {
    answer_stream *stream = &problem->stream;
    const task *job = &stream->job;
    if (!stream->novelty) {
        stream->novelty = ARENA_NEW(stream_engine_memory(problem), struct novelty);
    }
    struct novelty *n = stream->novelty;
    for (;;) {
        if (!n->is_complete) {
            if (witness_search(problem, &n->tried, report)) {
                return job->any ? ENGINE_FEASIBLE : ENGINE_OPTIMAL;
            }
            try_enumeration(problem, n);
        }
        if (!n->is_complete) {
            engine_outcome outcome = ENGINE_EXHAUSTED;
            if (ask_sat(problem, report, &outcome)) {
                return outcome;
            }
            earn(n, problem->stream.lower_bound, 1);
            continue;
        }
        if (take_waiting(problem, n, report)) {
            return job->any ? ENGINE_FEASIBLE : ENGINE_OPTIMAL;
        }
        forget_waiting(n);
        if (job->max_nodes <= ENUMERATION_MOST_NODES &&
            stream->lower_bound >= size_greatest(job, job->max_nodes)) {
            return ENGINE_EXHAUSTED;
        }
        report->bounded(report->data, stream->lower_bound + 1);
    }
}
