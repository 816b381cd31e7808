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

static bool has_nameless(const original *old) {
    return old->named_count < formula_operator_nodes(&old->dag);
}

syntax_graph revision_graph(arena *memory, const revision *revising, const program *rules) {
    const original *old = &revising->old;
    size_t first = rules->named.count - old->named_count;
    uint32_t *named = ARENA_ARRAY(memory, uint32_t, rules->named.count);
    for (size_t name = 0; name < first; name++) {
        named[name] = NO_NODE;
    }
    bool merges = has_nameless(old);
    formula_pool pool = pool_new(memory, false);
    uint32_t *numbers = ARENA_ARRAY(memory, uint32_t, old->dag.count);
    for (uint32_t i = 0; i < old->dag.count; i++) {
        numbers[i] = merges ? pool_mapped(&pool, old->dag.nodes[i], numbers) : i;
        if (old->ranks[i] != NO_NODE) {
            named[first + old->ranks[i]] = numbers[i];
        }
    }
    formula merged = {pool.nodes.items, (uint32_t)pool.nodes.count, numbers[old->dag.root]};
    return (syntax_graph){merges ? merged : old->dag, named};
}

bool revision_is_needless(arena *scratch, const revision *revising, const task *job,
                          const syntax_graph *graph) {
    const original *old = &revising->old;
    /* Nameless nodes may also stay apart, which an objective of any priority could prefer. */
    uint32_t priority = has_nameless(old)   ? 0
                        : revising->weakens ? REVISION_PRIORITY
                                            : UNCHANGED_PRIORITY;
    return job->rules->named.count == old->named_count &&
           noise_errors(scratch, job->traces, &graph->dag) <= job->max_errors &&
           task_admits(scratch, job, graph) && is_unbeatable(scratch, job->rules, graph, priority);
}

changes revision_compare(arena *memory, const revision *revising, const program *rules,
                         const syntax_graph *graph) {
    const uint32_t *images = original_images(memory, &revising->old, rules, graph);
    return (revising->weakens ? weaken_compare : repair_compare)(memory, &revising->old,
                                                                 &graph->dag, images);
}
