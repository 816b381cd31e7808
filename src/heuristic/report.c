#include "heuristic/report.h"

enum {
    MOST_COUNTEREXAMPLES = 32,
    FORGETTING = 32 /* one part in so many */
};

/* The errors on the traces that the batch lacks, some of which it should take in. */
static uint64_t check_sample(reporter *r, const formula *f) {
    const training *data = &r->land->data;
    const uint32_t *weights = batched_budget(data->whole)->weights;
    forest *trees = r->prices->graphs->trees;
    arena *scratch = arena_child(trees->memory);
    size_t most = data->job->traces->traces.count;
    uint32_t *wrong = ARENA_ARRAY(scratch, uint32_t, most);
    size_t count = batched_errors(scratch, data->whole, f, wrong, most);
    uint64_t hidden = 0;
    r->out->counterexamples.count = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t weight = data->held[wrong[i]] ? 0 : weights[wrong[i]];
        hidden += weight;
        if (weight && r->out->counterexamples.count < MOST_COUNTEREXAMPLES) {
            VEC_PUSH(r->out->memory, r->out->counterexamples, wrong[i]);
        }
    }
    arena_free(scratch);
    trees->effort += f->count * (100 + batched_words(data->whole) / 2);
    return hidden;
}

/* A formula that errs less in the batch is taken to do so outside it too. */
static uint64_t estimate(const reporter *r, uint64_t seen) {
    uint64_t hidden = seen < r->seen ? r->hidden * seen / r->seen : r->hidden;
    return r->land->unavoidable + seen + hidden;
}

uint64_t report_likely_errors(const reporter *r, const appraisal *judged) {
    return estimate(r, tariff_errors(r->prices, judged));
}

void report_forget(reporter *r) {
    r->hidden -= r->hidden / FORGETTING;
}

/* Where it is cheap to know, a formula counts also if it is only this walker's best. */
static bool is_wanted(const reporter *r, const appraisal *judged, uint64_t errors) {
    bool is_cheap = training_is_whole(&r->land->data) && !r->land->known->job.tradeoff;
    return front_wants(&r->out->fitting, judged->costs, errors) &&
           (is_cheap || front_wants(r->land->known->kept, judged->costs, errors));
}

static void report_fit(reporter *r, const appraisal *judged, uint64_t seen) {
    const board *known = r->land->known;
    forest *trees = r->prices->graphs->trees;
    const syntax_graph *graph = layout_graph(r->prices->graphs, judged->root);
    if (!training_is_whole(&r->land->data)) {
        r->hidden = check_sample(r, &graph->dag);
        r->seen = seen;
        r->out->is_stuck |= !seen && estimate(r, seen) > known->job.max_errors;
    }
    trees->effort += 500 + (known->apart ? identity_effort(&graph->dag) : 0);
    front_add(&r->out->fitting,
              (front_point){*graph, judged->costs, estimate(r, seen),
                            .identity = identity_of(trees->memory, known->apart, &graph->dag)});
}

bool report(reporter *r, const appraisal *judged) {
    uint64_t seen = tariff_errors(r->prices, judged);
    if (!judged->violation && is_wanted(r, judged, estimate(r, seen))) {
        report_fit(r, judged, seen);
    }
    front_point stone = {.costs = judged->costs,
                         .errors = seen + (uint64_t)judged->violation * UINT32_MAX};
    if (!front_wants(&r->gains, stone.costs, stone.errors)) {
        return false;
    }
    front_add(&r->gains, stone);
    r->prices->graphs->trees->effort += 300;
    if (front_wants(&r->land->starts.stones, stone.costs, stone.errors)) {
        stone.graph = *layout_graph(r->prices->graphs, judged->root);
        front_add(&r->out->stones, stone);
    }
    return true;
}
