#include "learn/incumbent.h"

#include "sat/realise.h"

void incumbent_replace(incumbent *known, const syntax_graph *graph) {
    board *b = &known->main;
    uint64_t size = formula_size(b->memory, &graph->dag, b->job.measure);
    solution *better = solution_new(known->kept, &b->job, graph, known->poster);
    solution_free(known->best);
    known->best = better;
    b->best = size;
    known->improved(known->data);
}

static bool is_covered(const incumbent *known, const formula *f) {
    return known->listed && subsumption_covers(known->listed, f);
}

/* Under objectives, an earlier turn may have passed a better graph on its way to a covered one. */
void incumbent_post(void *data, const syntax_graph *graph) {
    incumbent *known = data;
    board *b = &known->main;
    known->skipped = is_covered(known, &graph->dag);
    if (known->skipped) {
        if (known->poster == ENGINE_SAT) {
            VEC_PUSH(b->memory, b->excluded, formula_copy(b->memory, &graph->dag));
        }
        return;
    }
    bool is_beaten = known->listed && known->best &&
                     task_is_cheaper(b->memory, &b->job, &known->best->graph, graph);
    if (!is_beaten) {
        incumbent_replace(known, graph);
    }
}

void incumbent_post_relaxed(incumbent *known, const syntax_graph *graph) {
    const board *b = &known->main;
    arena *scratch = arena_child(b->memory);
    syntax_graph real = *graph;
    if (formula_size(scratch, &graph->dag, b->job.measure) < b->best &&
        (program_is_empty(b->job.rules) || sat_realise(scratch, &b->job, &graph->dag, &real)) &&
        formula_size(scratch, &real.dag, b->job.measure) < b->best &&
        !is_covered(known, &real.dag)) {
        incumbent_replace(known, &real);
    }
    arena_free(scratch);
}

bool incumbent_will_do(const incumbent *known) {
    const board *b = &known->main;
    return known->best && (b->job.any || (b->lower >= b->best && !task_has_objectives(&b->job)));
}

/* Under objectives, the board's bound is for the cheapest graph, which may yet be skipped or give
 * way to a stronger one. And the optimum may be larger than the best so far; less is still a bound.
 */
uint64_t incumbent_lower_bound(const incumbent *known) {
    const board *b = &known->main;
    if (task_has_objectives(&b->job) && (known->listed || known->skips == SKIP_IMPLIED)) {
        return 0;
    }
    return b->lower < b->best ? b->lower : b->best;
}

solution *incumbent_take(incumbent *known, bool is_optimal) {
    solution *taken = known->best;
    if (taken) {
        taken->is_optimal = is_optimal;
        taken->lower_bound = is_optimal ? known->main.best : incumbent_lower_bound(known);
        taken->prover = known->prover;
    }
    known->best = NULL;
    known->main.best = NO_SIZE;
    /* Without objectives, answers come in order of size. */
    if (taken && task_has_objectives(&known->main.job)) {
        known->main.lower = 0;
        known->prover = NO_ENGINE;
    }
    return taken;
}

void incumbent_list(incumbent *known, const solution *given) {
    board *b = &known->main;
    VEC_PUSH(b->memory, b->excluded, given->graph.dag);
    if (known->skips != SKIP_NONE) {
        known->listed =
            known->listed ? known->listed : subsumption_new(b->memory, &b->job, known->skips);
        subsumption_add(known->listed, &given->graph.dag);
    }
}
