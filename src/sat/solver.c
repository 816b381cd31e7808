#include "sat/solver.h"

#include <ccadical.h>
#include <limits.h>

#include "base/budget.h"
#include "sat/solver_heap.h"

enum {
    CONFLICT_WEIGHT = 1024, /* of clauses, whose taking in is as slow as a conflict among few */
    PROPAGATED_SHARE = 400, /* a conflict among many costs so small a part of their weight more */
    CLAUSE_WEIGHT = 14      /* and 1 for each literal */
};

enum {
    SATISFIABLE = 10,
    UNSATISFIABLE = 20
};

struct solver {
    CCaDiCaL *cadical;
    heap *heap;
    budget *limits;
    size_t given_weight, conflict_weight;
    bool is_entered; /* stays set after a fault, which leaves CaDiCaL in no known state */
};

static void enter(solver *s) {
    if (s->is_entered) {
        budget_poll();
        fault_raise(LTLEARN_NO_MEMORY, "the SAT solver ran out of memory");
    }
    s->is_entered = true;
    solver_heap_use(s->heap);
}

static void leave(solver *s) {
    s->is_entered = false;
}

static void poll_within(const solver *s) {
    budget_poll();
    /* The progress hook may have run another problem's solver. */
    solver_heap_use(s->heap);
}

static int poll_at_decision(void *data) {
    poll_within(data);
    return false;
}

static size_t weight_of_conflict(const solver *s) {
    return CONFLICT_WEIGHT + s->given_weight / PROPAGATED_SHARE;
}

/* CaDiCaL does not ask whether to stop during a run of conflicts, which can take seconds. */
/* NOLINTNEXTLINE(readability-non-const-parameter): CaDiCaL sets the type */
static void count_learnt(void *data, int *clause) {
    (void)clause;
    solver *s = data;
    s->conflict_weight += weight_of_conflict(s);
    poll_within(s);
}

static void record_work(void *data) {
    const solver *s = data;
    if (s->limits) {
        s->limits->sat_work += solver_work(s);
    }
}

solver *solver_new(arena *memory) {
    solver *s = ARENA_NEW(memory, solver);
    s->heap = heap_new(memory);
    s->limits = fault_budget();
    arena_defer(memory, record_work, s);
    enter(s);
    s->cadical = ccadical_init();
    ccadical_set_option(s->cadical, "quiet", 1);
    /* Most inputs are one of many choices, and so false. */
    ccadical_set_option(s->cadical, "phase", 0);
    /* Its timers make a system call at each change of phase. */
    ccadical_set_option(s->cadical, "profile", 0);
    /* Where it has this technique, that adds variables, whose numbers would clash with ours. */
    ccadical_set_option(s->cadical, "factor", 0);
    ccadical_set_terminate(s->cadical, s, poll_at_decision);
    ccadical_set_learn(s->cadical, s, INT_MAX, count_learnt);
    leave(s);
    return s;
}

static void add_clause(void *data, const int32_t *clause, size_t count) {
    solver *s = data;
    s->given_weight += CLAUSE_WEIGHT + count;
    enter(s);
    for (size_t i = 0; i < count; i++) {
        ccadical_add(s->cadical, clause[i]);
    }
    ccadical_add(s->cadical, 0);
    leave(s);
}

clause_sink solver_sink(solver *s) {
    return (clause_sink){add_clause, s};
}

verdict solver_solve(solver *s, int32_t assumption, int conflicts) {
    budget_poll();
    enter(s);
    ccadical_assume(s->cadical, assumption);
    ccadical_limit(s->cadical, "conflicts", conflicts);
    int result = ccadical_solve(s->cadical);
    leave(s);
    if (result == SATISFIABLE || result == UNSATISFIABLE) {
        return result == SATISFIABLE ? VERDICT_FOUND : VERDICT_NONE;
    }
    return VERDICT_UNDECIDED;
}

int64_t solver_work(const solver *s) {
    return (int64_t)((s->conflict_weight + s->given_weight) / CONFLICT_WEIGHT);
}

int solver_conflicts_for(const solver *s, int64_t work) {
    size_t capped = work < INT_MAX ? (size_t)work : INT_MAX - 1;
    return 1 + (int)(capped * CONFLICT_WEIGHT / weight_of_conflict(s));
}

static bool variable_holds(void *data, int32_t variable) {
    solver *s = data;
    enter(s);
    bool holds = ccadical_val(s->cadical, variable) > 0;
    leave(s);
    return holds;
}

assignment solver_solution(solver *s) {
    return (assignment){variable_holds, s};
}
