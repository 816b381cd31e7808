#include "learn/incumbent.h"

#include "sat/realise.h"

enum {
    MOST_WAITING = 32,
    SLOW_CHECK = 10000000 /* nodes times steps of one trace */
};

/* A graph may wait for its turn only if no answer before it can imply it or beat it in errors. */
static size_t room_for(const incumbent *known) {
    const task *job = &known->main.job;
    if (job->wanted < 2 || job->tradeoff || known->skips == SKIP_IMPLIED) {
        return 1;
    }
    return job->wanted < MOST_WAITING ? job->wanted : MOST_WAITING;
}

/* Makes the first graph of the front the best. */
static void promote(incumbent *known) {
    const front_point *first = front_best(&known->graphs);
    known->best = first ? first->data : NULL;
    known->main.best = first ? known->best->size : NO_SIZE;
}

static bool is_covered(void *data, const formula *f) {
    const incumbent *known = data;
    return known->listed && subsumption_covers(known->listed, f);
}

void incumbent_restart(incumbent *known, const task *job) {
    board earlier = known->main;
    known->main = board_new(NULL, job, incumbent_post, known);
    known->main.lower = earlier.lower;
    known->main.starts = earlier.starts;
    known->main.kept = &known->graphs;
    known->main.is_covered = is_covered;
    known->prover = earlier.lower ? known->prover : NO_ENGINE;
    front *graphs = &known->graphs;
    *graphs = (front){known->kept, &known->main.job, room_for(known), graphs->points};
    while (graphs->points.count && front_best(graphs)->errors > job->max_errors) {
        front_drop(graphs, 0);
    }
    promote(known);
}

static void list_identity(incumbent *known, const formula *f) {
    uint64_t identity = identity_of(known->main.memory, known->main.apart, f);
    VEC_PUSH(known->main.memory, known->main.apart->listed, identity);
}

void incumbent_tell_apart(incumbent *known) {
    board *b = &known->main;
    if (b->apart || (known->graphs.room == 1 && !b->excluded.count)) {
        return;
    }
    b->apart = identities_new(b->memory, &b->job, known->skips != SKIP_NONE);
    for (size_t i = 0; i < b->excluded.count; i++) {
        list_identity(known, &b->excluded.items[i]);
    }
    if (known->best) {
        known->graphs.points.items[0].identity =
            identity_of(b->memory, b->apart, &known->best->graph.dag);
    }
}

static front_point point_of(incumbent *known, const syntax_graph *graph) {
    board *b = &known->main;
    solution *s = solution_new(known->kept, &b->job, graph, known->poster);
    int64_t *costs = ARENA_ARRAY(s->memory, int64_t, b->job.rules->priorities.count);
    s->size = task_costs(b->memory, &b->job, graph, costs);
    if (graph->dag.count > SLOW_CHECK / (b->job.traces->longest + 1)) {
        solution_verify(s, &b->job); /* now, or it would hold up the answer after a limit */
    }
    return (front_point){
        s->graph,
        costs,
        b->job.tradeoff ? batched_error_count(b->memory, board_sample(b), &graph->dag) : 0,
        identity_of(b->memory, b->apart, &graph->dag),
        s->memory,
        s};
}

static void keep(incumbent *known, front_point point) {
    if (front_adopt(&known->graphs, point)) {
        known->gains++;
        promote(known);
        known->improved(known->data);
    }
}

void incumbent_replace(incumbent *known, const syntax_graph *graph) {
    front_point point = point_of(known, graph);
    front_clear(&known->graphs);
    keep(known, point);
}

void incumbent_post(void *data, const syntax_graph *graph) {
    incumbent *known = data;
    board *b = &known->main;
    known->skipped = is_covered(known, &graph->dag);
    if (!known->skipped) {
        front_point point = point_of(known, graph);
        if (known->poster == ENGINE_HEURISTIC && identity_is_listed(b->apart, point.identity)) {
            arena_free(point.memory);
        } else {
            keep(known, point);
        }
    } else if (known->poster == ENGINE_SAT) {
        VEC_PUSH(b->memory, b->excluded, formula_copy(b->memory, &graph->dag));
    }
}

void incumbent_post_relaxed(incumbent *known, const syntax_graph *graph) {
    const board *b = &known->main;
    arena *scratch = arena_child(b->memory);
    syntax_graph real = *graph;
    if (program_is_empty(b->job.rules) || sat_realise(scratch, &b->job, &graph->dag, &real)) {
        incumbent_post(known, &real);
    }
    arena_free(scratch);
}

bool incumbent_size_decides(const incumbent *known) {
    const board *b = &known->main;
    const front_point *first = front_best(&known->graphs);
    return !task_has_objectives(&b->job) ||
           (first && task_objectives_are_met(&b->job, first->costs, b->best));
}

bool incumbent_will_do(const incumbent *known) {
    const board *b = &known->main;
    return known->best && (b->job.any || (b->lower >= b->best && incumbent_size_decides(known)));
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
        front_remove(&known->graphs, 0);
        known->main.job.wanted -= known->main.job.wanted > 0;
        known->graphs.room = room_for(known);
    }

    promote(known);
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
    if (b->apart) {
        list_identity(known, &given->graph.dag);
    }
    if (known->skips != SKIP_NONE) {
        known->listed =
            known->listed ? known->listed : subsumption_new(b->memory, &b->job, known->skips);
        subsumption_add(known->listed, &given->graph.dag);
    }
}
