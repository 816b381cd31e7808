#include "sat/encoding.h"

#include "sat/ground.h"
#include "sat/semantics.h"
#include "sat/size.h"
#include "sat/symmetry.h"

enum {
    CLAUSES_PER_CHOICE = 20, /* of a node as the child of a slot */
    CLAUSES_PER_VALUE = 24   /* of a slot at a step */
};

static void add_objective(encoding *e, const objective *goal, const quantity *amount) {
    level_cost *level = &e->levels[goal->level];
    linear_add_sum(e->memory, e->gates, &level->sum, LIT_TRUE, goal->maximise ? -1 : 1,
                   &amount->sum);
    if (goal->maximise) {
        level->unbounded = circuit_or(e->gates, level->unbounded, amount->may_exceed);
    }
}

static void add_rules(encoding *e) {
    const program *rules = e->job->rules;
    arena *scratch = arena_child(e->memory);
    grounder *g = grounder_new(scratch, e->graph, rules);
    for (size_t i = 0; i < rules->facts.count; i++) {
        literal holds = ground_fact(g, &rules->facts.items[i]);
        CLAUSE(e->gates, holds);
    }
    for (size_t i = 0; i < rules->objectives.count; i++) {
        const objective *goal = &rules->objectives.items[i];
        add_objective(e, goal, ground_objective(g, goal));
    }
    bool closed = e->graph->rest == NO_NODE;
    if (closed) {
        symmetry_order_operands(e->graph, grounder_sided_slots(g));
    }
    if (closed && program_is_empty(rules)) {
        symmetry_forbid_twins(e->graph);
    }
    arena_free(scratch);
}

static void add_size(encoding *e) {
    linear *last = &e->levels[e->level_count - 1].sum;
    e->estimate.least = -LINEAR_INFINITY;
    if (e->job->measure == SIZE_TREE && !program_required_nodes(e->job->rules)) {
        e->estimate = size_tree_estimate(e->memory, e->graph);
        linear_add_sum(e->memory, e->gates, &e->estimate, LIT_TRUE, 1, last);
    }
    linear size = size_encode(e->memory, e->graph, e->job->measure);
    linear_add_sum(e->memory, e->gates, last, LIT_TRUE, 1, &size);
}

/* Without optional nodes, the number of slots sees to the bound. */
static void add_bound(encoding *e) {
    if (program_optional_nodes(e->job->rules)) {
        linear nodes = size_operator_nodes(e->memory, e->graph);
        literal within = linear_at_most(e->memory, e->gates, &nodes, e->job->max_nodes);
        CLAUSE(e->gates, within);
    }
}

encoding *encoding_new(arena *memory, clause_sink sink, const task *job, uint32_t slots,
                       graph_extent extent) {
    const slot_graph *graph = slots_new(memory, circuit_new(memory, sink), job, slots, extent);
    encoding *e = ARENA_NEW(memory, encoding);
    *e = (encoding){.memory = memory, .job = job, .gates = graph->gates, .graph = graph};
    e->level_count = job->rules->priorities.count;
    e->levels = ARENA_ARRAY(memory, level_cost, e->level_count);
    for (size_t i = 0; i < e->level_count; i++) {
        e->levels[i].unbounded = LIT_FALSE;
    }
    symmetry_order_slots(e->graph);
    add_bound(e);
    add_rules(e);
    add_size(e);
    return e;
}

double encoding_estimate(const task *job, uint32_t slots, uint64_t steps) {
    double n = slots;
    double nodes = n + sample_propositions(job->traces);
    double choices = n * nodes * (CLAUSES_PER_CHOICE + n / 2);
    return choices + (double)steps * (1 + n * (2 * n + CLAUSES_PER_VALUE));
}

literal encoding_misclassifies(encoding *e, uint32_t index) {
    const trace *t = &e->job->traces->traces.items[index];
    literal holds = semantics_encode(e->memory, e->graph, e->job->traces, t);
    return t->positive ? -holds : holds;
}

static literal level_at_most(encoding *e, size_t level, int64_t bound) {
    literal within = linear_at_most(e->memory, e->gates, &e->levels[level].sum, bound);
    if (level + 1 == e->level_count) {
        within =
            circuit_and(e->gates, within, linear_at_most(e->memory, e->gates, &e->estimate, bound));
    }
    return circuit_or(e->gates, within, e->levels[level].unbounded);
}

literal encoding_cheaper(encoding *e, const int64_t *limit) {
    size_t level = e->level_count - 1;
    literal cheaper = level_at_most(e, level, limit[level] - 1);
    while (level-- > 0) {
        cheaper = circuit_or(e->gates, cheaper, level_at_most(e, level, limit[level] - 1));
        cheaper = circuit_and(e->gates, cheaper, level_at_most(e, level, limit[level]));
    }
    return cheaper;
}

void encoding_costs(const encoding *e, assignment solution, int64_t *costs) {
    arena *scratch = arena_child(e->memory);
    const bool *values = circuit_evaluate(scratch, e->gates, solution);
    for (size_t i = 0; i < e->level_count; i++) {
        costs[i] = linear_value(&e->levels[i].sum, values);
    }
    arena_free(scratch);
}
