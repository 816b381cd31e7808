#include "structure/structure.h"

#include "base/budget.h"
#include "structure/attempt.h"

enum {
    POLL_EFFORT = 1 << 20,
    COVERING_EFFORT = 5000 /* for each node and each earlier answer */
};

typedef bool method(attempt *a);

typedef struct {
    arena *memory;
    board *known;
    uint64_t effort;
    bool is_futile;
} structure;

bool attempt_spend(attempt *a, uint64_t effort) {
    a->left -= (int64_t)effort;
    if (a->left < a->next_poll) {
        a->next_poll = a->left - POLL_EFFORT;
        budget_poll();
    }
    return a->left >= 0;
}

bool attempt_is_covered(attempt *a, const formula *f) {
    const board *b = a->known;
    attempt_spend(a, b->excluded.count * COVERING_EFFORT * f->count);
    return b->excluded.count && b->is_covered(b->data, f);
}

void attempt_offer(attempt *a, const syntax_graph *graph) {
    const task *job = a->job;
    attempt_spend(a, 200 * (uint64_t)graph->dag.count * (1 + job->rules->facts.count));
    if (task_admits(a->memory, job, graph)) {

        a->known->found(a->known->data, graph);
    }
}

/* None knows of a name that the user declares. */
static method *method_for(const task *job) {
    const shape_hints *hints = job->hints;
    if (!hints) {
        return NULL;
    }
    const revision *revising = hints->revising;
    if (job->rules->named.count != (revising ? revising->old.named_count : 0)) {
        return NULL;
    }
    if (revising && !revising->weakens) {
        return job->measure == SIZE_EDGES ? solve_extension : NULL;
    }
    bool is_cnf = hints->shapes.has[SHAPE_INVARIANT] && hints->shapes.has[SHAPE_CNF];
    return job->max_errors ? NULL : revising ? solve_weakening : is_cnf ? solve_invariant : NULL;
}

static bool accepts(const task *job) {
    return method_for(job) != NULL;
}

static void *open_structure(arena *memory, board *b) {
    return arena_copy(memory, &(structure){memory, .known = b}, 1, sizeof(structure));
}

static bool advance(void *state, int64_t effort) {
    structure *s = state;
    attempt a = {arena_child(s->memory), s->known, &s->known->job, effort, .next_poll = effort};
    method *solve = method_for(a.job);
    a.is_futile =
        s->known->excluded.count && solve != solve_weakening; /* the others know no lists */
    bool is_proved = !a.is_futile && solve(&a);
    arena_free(a.memory);
    s->effort += (uint64_t)(effort - a.left);
    s->is_futile = a.is_futile;
    return is_proved;
}

static uint64_t forecast(const void *state) {
    return ((const structure *)state)->is_futile ? UINT64_MAX : 0;
}

static engine_work work(const void *state) {
    return (engine_work){.effort = ((const structure *)state)->effort};
}

const engine STRUCTURE_ENGINE = {"structure",    "steps", 1,        accepts,
                                 open_structure, advance, forecast, work};
