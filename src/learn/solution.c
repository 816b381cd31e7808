#include "learn/solution.h"

#include "task/verify.h"

solution *solution_new(arena *kept, const task *job, const syntax_graph *graph, engine_id finder) {
    arena *memory = arena_child(kept);
    solution *s = ARENA_NEW(memory, solution);
    *s = (solution){memory, .finder = finder, .prover = NO_ENGINE};
    s->graph = graph_copy(memory, job->rules, graph);
    return s;
}

void solution_free(solution *s) {
    arena_free(s ? s->memory : NULL);
}

void solution_verify(solution *s, const task *job) {
    if (s->cost_count && s->errors <= job->max_errors) {
        return;
    }
    int64_t *costs = ARENA_ARRAY(s->memory, int64_t, job->rules->priorities.count);
    s->size = verify_graph(s->memory, job, &s->graph, costs);
    if (job->max_errors) {
        s->wrong = noise_occurrences(s->memory, job->traces, &s->graph.dag, &s->errors);
    }
    s->costs = costs;
    s->cost_count = job->rules->priorities.count;
}
