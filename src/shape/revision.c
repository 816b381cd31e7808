#include "shape/revision.h"

#include "constraint/evaluate.h"
#include "eval/noise.h"
#include "shape/repair.h"
#include "shape/weaken.h"

/* Only the old graph costs nothing at the revision's priority. It is therefore the best if no
 * other graph can do better at that priority or a higher one. */
static bool is_unbeatable(arena *scratch, const program *rules, const syntax_graph *graph,
                          uint32_t priority) {
    int64_t *costs = ARENA_ARRAY(scratch, int64_t, rules->priorities.count);
    program_costs(scratch, rules, graph, costs);
    for (size_t i = 0; i < rules->objectives.count; i++) {
        const objective *goal = &rules->objectives.items[i];
        if (rules->priorities.items[goal->level] >= priority &&
            (goal->maximise || costs[goal->level] != 0)) {
            return false;
        }
    }
    return true;
}

bool revision_is_needless(arena *memory, const revision *revising, const task *job,
                          syntax_graph *graph) {
    const original *old = &revising->old;
    uint32_t nodes = formula_operator_nodes(&old->dag);
    if (job->rules->named.count != nodes || nodes > job->max_nodes ||
        (formula_operators(&old->dag) & ~job->operators) ||
        noise_errors(memory, job->traces, &old->dag) > job->max_errors) {
        return false;
    }
    uint32_t *named = ARENA_ARRAY(memory, uint32_t, nodes);
    for (uint32_t i = 0; i < old->dag.count; i++) {
        if (old->ranks[i] != NO_NODE) {
            named[old->ranks[i]] = i;
        }
    }
    *graph = (syntax_graph){old->dag, named};
    return program_first_failure(memory, job->rules, graph) == NOT_FOUND &&
           is_unbeatable(memory, job->rules, graph,
                         revising->weakens ? REVISION_PRIORITY : UNCHANGED_PRIORITY);
}

changes revision_compare(arena *memory, const revision *revising, const program *rules,
                         const syntax_graph *graph) {
    const uint32_t *images = original_images(memory, &revising->old, rules, graph);
    return (revising->weakens ? weaken_compare : repair_compare)(memory, &revising->old,
                                                                 &graph->dag, images);
}
