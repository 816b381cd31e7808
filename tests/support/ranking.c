#include "support/ranking.h"

#include <stdlib.h>

#include "constraint/evaluate.h"
#include "eval/noise.h"
#include "support/brute.h"
#include "support/check.h"

int cost_compare(const graph_cost *a, const graph_cost *b) {
    for (size_t i = 0; i < MOST_LEVELS; i++) {
        if (a->levels[i] != b->levels[i]) {
            return a->levels[i] < b->levels[i] ? -1 : 1;
        }
    }
    return 0;
}

graph_cost cost_of(arena *scratch, const task *job, const syntax_graph *graph) {
    size_t levels = job->rules->priorities.count;
    assert_in_range(levels, 1, MOST_LEVELS);
    graph_cost cost = {0};
    program_costs(scratch, job->rules, graph, cost.levels);
    cost.levels[levels - 1] += (int64_t)formula_size(scratch, &graph->dag, job->measure);
    return cost;
}

bool graph_fits(arena *scratch, const task *job, const syntax_graph *graph) {
    return !(formula_operators(&graph->dag) & ~job->operators) &&
           formula_operator_nodes(&graph->dag) <= job->max_nodes &&
           noise_errors(scratch, job->traces, &graph->dag) <= job->max_errors &&
           program_first_failure(scratch, job->rules, graph) == NOT_FOUND;
}

enum {
    MOST_NODES = 32
};

/* One DAG, for which a root and the named nodes are being chosen. */
typedef struct {
    const task *job;
    graph_visitor *visit;
    void *data;
    const ltl_node *nodes;
    uint32_t count, propositions;
    uint32_t children; /* the nodes that have a parent, as bits */
    uint32_t named[MOST_NODES];
} labelling;

/* Visits the graph without the propositions that it does not use. */
static void visit_graph(const labelling *l, uint32_t root) {
    ltl_node nodes[MOST_NODES];
    uint32_t numbers[MOST_NODES] = {0};
    uint32_t named[MOST_NODES];
    uint32_t count = 0;
    for (uint32_t i = 0; i < l->count; i++) {
        ltl_node node = l->nodes[i];
        if (node.op != OP_ATOM) {
            node.left = numbers[node.left];
            node.right = node.right == NO_NODE ? NO_NODE : numbers[node.right];
        } else if (i != root && !(l->children >> i & 1)) {
            continue;
        }
        numbers[i] = count;
        nodes[count++] = node;
    }
    for (size_t i = 0; i < l->job->rules->named.count; i++) {
        named[i] = l->named[i] == NO_NODE ? NO_NODE : numbers[l->named[i]];
    }
    l->visit(l->data, &(syntax_graph){{nodes, count, numbers[root]}, named});
}

static void choose_labels(labelling *l, uint32_t name, uint32_t taken, uint32_t held) {
    if (name == l->job->rules->named.count) {
        uint32_t operators = (1U << l->count) - (1U << l->propositions);
        for (uint32_t root = 0; root < l->count; root++) {
            if (!(operators & ~(l->children | held | 1U << root))) {
                visit_graph(l, root);
            }
        }
        return;
    }
    bool optional = l->job->rules->named.items[name].optional;
    if (optional) {
        l->named[name] = NO_NODE;
        choose_labels(l, name + 1, taken, held);
    }
    for (uint32_t i = l->propositions; i < l->count; i++) {
        if (l->nodes[i].op == l->job->rules->named.items[name].op && !(taken >> i & 1)) {
            l->named[name] = i;
            choose_labels(l, name + 1, taken | 1U << i, optional ? held : held | 1U << i);
        }
    }
}

static void label_dag(void *data, const ltl_node *nodes, uint32_t count) {
    labelling *l = data;
    l->nodes = nodes;
    l->count = count;
    l->children = 0;
    for (uint32_t i = l->propositions; i < count; i++) {
        l->children |= 1U << nodes[i].left | (nodes[i].right == NO_NODE ? 0 : 1U << nodes[i].right);
    }
    choose_labels(l, 0, 0, 0);
}

void brute_graphs(arena *scratch, const task *job, graph_visitor *visit, void *data) {
    labelling l = {job, visit, data, .propositions = sample_propositions(job->traces)};
    assert_true((uint64_t)l.propositions + job->max_nodes < MOST_NODES);
    brute_dags(scratch, l.propositions, job->operators, job->max_nodes, label_dag, &l);
}

typedef struct {
    arena *memory;
    const task *job;
    ranking result;
    interner seen; /* formula numbers, numbered like the answers */
} ranker;

static void rank_graph(void *data, const syntax_graph *graph) {
    ranker *r = data;
    arena *scratch = arena_child(r->memory);
    if (graph_fits(scratch, r->job, graph)) {
        ranked_formula next = {pool_add(&r->result.pool, &graph->dag),
                               cost_of(scratch, r->job, graph)};
        uint32_t index = interner_add(&r->seen, &next.number, sizeof next.number);
        if (index == r->result.answers.count) {
            VEC_PUSH(r->memory, r->result.answers, next);
        } else if (cost_compare(&next.cost, &r->result.answers.items[index].cost) < 0) {
            r->result.answers.items[index] = next;
        }
    }
    arena_free(scratch);
}

static int cheapest_first(const void *a, const void *b) {
    return cost_compare(&((const ranked_formula *)a)->cost, &((const ranked_formula *)b)->cost);
}

ranking brute_ranking(arena *memory, const task *job) {
    ranker r = {memory, job, {.pool = pool_new(memory, true)}, {.memory = memory}};
    brute_graphs(memory, job, rank_graph, &r);
    if (r.result.answers.count) {
        qsort(r.result.answers.items, r.result.answers.count, sizeof(ranked_formula),
              cheapest_first);
    }
    return r.result;
}
