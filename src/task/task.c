#include "task/task.h"

#include "constraint/deduce.h"
#include "constraint/evaluate.h"

bool task_admits(arena *scratch, const task *job, const syntax_graph *graph) {
    return !(formula_operators(&graph->dag) & ~job->operators) &&
           formula_operator_nodes(&graph->dag) <= job->max_nodes &&
           program_first_failure(scratch, job->rules, graph) == NOT_FOUND;
}

uint64_t task_costs(arena *scratch, const task *job, const syntax_graph *graph, int64_t *costs) {
    program_costs(scratch, job->rules, graph, costs);
    uint64_t size = formula_size(scratch, &graph->dag, job->measure);
    int64_t *last = &costs[job->rules->priorities.count - 1];
    if (__builtin_add_overflow(*last, size, last)) {
        *last = INT64_MAX;
    }
    return size;
}

bool costs_are_less(const int64_t *a, const int64_t *b, size_t levels) {
    for (size_t i = 0; i < levels; i++) {
        if (a[i] != b[i]) {
            return a[i] < b[i];
        }
    }
    return false;
}

bool task_is_cheaper(arena *scratch, const task *job, const syntax_graph *a,
                     const syntax_graph *b) {
    if (!task_has_objectives(job)) {
        return formula_size(scratch, &a->dag, job->measure) <
               formula_size(scratch, &b->dag, job->measure);
    }
    arena *memory = arena_child(scratch);
    size_t levels = job->rules->priorities.count;
    int64_t *first = ARENA_ARRAY(memory, int64_t, levels);
    int64_t *second = ARENA_ARRAY(memory, int64_t, levels);
    task_costs(memory, job, a, first);
    task_costs(memory, job, b, second);
    bool is_cheaper = costs_are_less(first, second, levels);
    arena_free(memory);
    return is_cheaper;
}

bool task_objectives_are_met(const task *job, const int64_t *costs, uint64_t size) {
    const program *rules = job->rules;
    for (size_t i = 0; i < rules->objectives.count; i++) {
        const objective *goal = &rules->objectives.items[i];
        bool has_size = goal->level + 1 == rules->priorities.count;
        if (goal->maximise || costs[goal->level] != (has_size ? (int64_t)size : 0)) {
            return false;
        }
    }
    return true;
}

uint64_t task_least_size(const task *job, uint32_t nodes) {
    if (job->measure == SIZE_TREE && program_required_nodes(job->rules)) {
        return 1; /* all nodes may lie outside the formula */
    }
    return (uint64_t)nodes - program_optional_nodes(job->rules) + (job->measure != SIZE_EDGES);
}

uint64_t task_greatest_size(const task *job, uint32_t nodes) {
    if (job->measure == SIZE_TREE) {
        return nodes < 60 ? ((uint64_t)2 << nodes) - 1 : UINT64_MAX;
    }
    return job->measure == SIZE_EDGES ? 2 * (uint64_t)nodes : 3 * (uint64_t)nodes + 1;
}

task task_relaxed(arena *memory, const task *job, outline *shape) {
    task relaxed = *job;
    *shape = program_is_empty(job->rules) ? (outline){0}
                                          : program_outline(memory, job->rules, job->operators);
    if (shape->count == 1 && !shape->nodes[0].operators) {
        relaxed.operators &= shape->hole_operators;
        shape->count = shape->hole_propositions != NULL;
    }
    return relaxed;
}
