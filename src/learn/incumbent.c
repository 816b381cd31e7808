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

static void narrow(front *graphs, incumbent *known, size_t room) {
    *graphs = (front){known->kept, &known->main.job, room, graphs->points};
    while (graphs->points.count && front_best(graphs)->errors > graphs->job->max_errors) {
        front_drop(graphs, 0);
    }
    for (size_t i = 0; i < graphs->points.count; i++) {
        graphs->points.items[i].identity = 0; /* as the new board has it */
    }
}

void incumbent_restart(incumbent *known, const task *job) {
    board earlier = known->main;
    known->main = board_new(NULL, job, incumbent_post, known);
    known->main.lower = earlier.lower;
    known->main.starts = earlier.starts;
    known->main.excluded = earlier.excluded;
    known->main.kept = &known->graphs;
    known->main.is_covered = is_covered;
    known->prover = earlier.lower ? known->prover : NO_ENGINE;
    narrow(&known->graphs, known, room_for(known));
    narrow(&known->approved, known, 1);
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
        VEC_PUSH(known->lists, b->excluded, formula_copy(known->lists, &graph->dag));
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

/* Under objectives, the board's bound is for the cheapest graph, which may yet be skipped, be
 * refuted or give way to a stronger one. And the optimum may be larger than the best so far; less
 * is still a bound.
 */
uint64_t incumbent_lower_bound(const incumbent *known) {
    const board *b = &known->main;
    if (task_has_objectives(&b->job) &&
        (known->listed || known->refuter || known->skips == SKIP_IMPLIED)) {
        return 0;
    }
    return b->lower < b->best ? b->lower : b->best;
}

/* Without objectives, the next best is no smaller. */
static void lose_best(incumbent *known) {
    if (task_has_objectives(&known->main.job)) {
        known->main.lower = 0;
        known->prover = NO_ENGINE;
    }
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
        if (known->approved.points.count) {
            front_drop(&known->approved, 0);
        }
        lose_best(known);
    }
    promote(known);
    return taken;
}

static void exclude(incumbent *known, const formula *f, skipping skips) {
    board *b = &known->main;
    VEC_PUSH(known->lists, b->excluded, *f);
    if (b->apart) {
        list_identity(known, f);
    }
    /* Once `listed` exists, some engines heed it alone, and it would lack the answers. */
    if (known->skips != SKIP_NONE) {
        known->listed = known->listed ? known->listed : subsumption_new(known->lists, &b->job);
        subsumption_add(known->listed, f, skips);
    }
}

void incumbent_list(incumbent *known, const solution *given) {
    exclude(known, &given->graph.dag, known->skips);
}

void incumbent_approve(incumbent *known, size_t index) {
    const task *job = &known->main.job;
    front_point point = known->graphs.points.items[index];
    solution *own = point.data;
    solution *copy = solution_new(known->kept, job, &own->graph, own->finder);
    copy->size = own->size;
    own->is_approved = copy->is_approved = true;
    point.graph = copy->graph;
    point.costs =
        arena_copy(copy->memory, point.costs, job->rules->priorities.count, sizeof *point.costs);
    point.memory = copy->memory;
    point.data = copy;
    if (!job->tradeoff) {
        front_clear(&known->approved);
    }
    front_adopt(&known->approved, point);
}

/* Without copies, a fault has come while they were being made, or there is nothing to keep. */
void incumbent_fall_back(incumbent *known) {
    front *graphs = &known->graphs;
    for (size_t i = graphs->points.count; i-- > 0;) {
        if (known->approved.points.count ||
            !((const solution *)graphs->points.items[i].data)->is_approved) {
            front_drop(graphs, i);
        }
    }
    if (known->approved.points.count) {
        front emptied = *graphs;
        graphs->points = known->approved.points;
        known->approved.points = emptied.points;
    }
    promote(known);
}

static void start_from(incumbent *known, solution *refuted) {
    board *b = &known->main;
    size_t slot = 0;
    while (slot < b->starts.count && !(known->refuted && b->starts.items[slot].dag.nodes ==
                                                             known->refuted->graph.dag.nodes)) {
        slot++;
    }
    VEC_RESERVE(known->kept, b->starts, slot + 1);
    b->starts.count += slot == b->starts.count;
    b->starts.items[slot] = refuted->graph;
    solution_free(known->refuted);
    known->refuted = refuted;
}

void incumbent_retract(incumbent *known, size_t index, bool bars) {
    solution *refuted = front_remove(&known->graphs, index).data;
    incumbent_fall_back(known);
    lose_best(known);
    for (size_t i = 0; i < known->graphs.points.count; i++) {
        front_point *point = &known->graphs.points.items[i];
        point->identity = identity_of(known->kept, known->main.apart, &point->graph.dag);
        incumbent_approve(known, i);
    }
    start_from(known, refuted);
    if (bars) {
        formula barred = formula_copy(known->lists, &refuted->graph.dag);
        exclude(known, arena_copy(known->lists, &barred, 1, sizeof barred), SKIP_EQUIVALENT);
    }
}
