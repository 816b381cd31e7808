#include "sat/layer.h"

#include <limits.h>

#include "sat/blocking.h"

enum {
    TRIAL_CONFLICTS = 100,
    BLOCKED_PER_CELL = 10,
    MOST_BLOCKED = 200000
};

/* Traces refute nothing until they outweigh the slack, and then come with a counter of at least
 * slack² cells. Ruling out so many formulas one by one is cheaper, and often ends a layer. */
static uint64_t worth_blocking(int64_t slack) {
    uint64_t count = slack > 0 ? (uint64_t)(slack * slack) * BLOCKED_PER_CELL : 0;
    return count < MOST_BLOCKED ? count : MOST_BLOCKED;
}

verifier verifier_new(arena *memory, const task *job) {
    const batched_sample *batched = batched_new(memory, job->traces, job->max_errors);
    return (verifier){.memory = memory,
                      .job = job,
                      .allowance = INT64_MAX,
                      .batched = batched,
                      .noise = *batched_budget(batched),
                      .most_blocked = worth_blocking(batched_budget(batched)->slack),
                      .is_counterexample = ARENA_ARRAY(memory, bool, job->traces->traces.count),
                      .formulas = pool_new(memory, true),
                      .listed = {.memory = memory}};
}

void verifier_exclude(verifier *checker, const formula *listed) {
    uint32_t number = pool_add(&checker->formulas, listed);
    interner_add(&checker->listed, &number, sizeof number);
}

void verifier_add_trace(verifier *checker, uint32_t index) {
    if (!checker->is_counterexample[index] && checker->noise.weights[index]) {
        VEC_PUSH(checker->memory, checker->counterexamples, index);
        checker->is_counterexample[index] = true;
    }
}

static bool is_listed(verifier *checker, const formula *f) {
    uint32_t number = pool_add(&checker->formulas, f);
    return interner_find(&checker->listed, &number, sizeof number) != NOT_FOUND;
}

layer *layer_new(verifier *checker, uint32_t slots, bool open) {
    arena *memory = arena_child(checker->memory);
    layer *l = ARENA_NEW(memory, layer);
    *l = (layer){.memory = memory, .checker = checker, .solving = solver_new(memory)};
    l->clauses = encoding_new(memory, solver_sink(l->solving), checker->job, slots,
                              open ? GRAPH_OPEN : GRAPH_EXACT);
    l->errors = counter_new(memory, l->clauses->gates, checker->noise.slack);
    l->costs = ARENA_ARRAY(memory, int64_t, checker->job->rules->priorities.count);
    return l;
}

void layer_free(layer *l) {
    arena_free(l ? l->memory : NULL);
}

/* Whether the solver's solution stands. If not, the next search will rule it out. */
static bool examine(layer *l) {
    verifier *checker = l->checker;
    arena_free(l->found_memory);
    l->found_memory = arena_child(l->memory);
    assignment solution = solver_solution(l->solving);
    if (!slots_decode(l->found_memory, l->clauses->graph, solution, &l->found)) {
        return true;
    }
    counterexamples wrong = batched_refute(l->found_memory, checker->batched, &l->found.dag, 0);
    bool is_blocked =
        wrong.count ? l->blocked < checker->most_blocked : is_listed(checker, &l->found.dag);
    if (is_blocked) {
        literal spelt = blocking_spells(l->memory, l->clauses->graph, &l->found.dag);
        CLAUSE(l->clauses->gates, -spelt);
        l->blocked += wrong.count > 0;
        return false;
    }
    /* One at least is new, since a solution keeps to the budget on the encoded traces. */
    for (size_t i = 0; i < wrong.needed; i++) {
        verifier_add_trace(checker, wrong.traces[i]);
    }
    if (wrong.count) {
        return false;
    }
    encoding_costs(l->clauses, solution, l->costs);
    return true;
}

static verdict solve_within_allowance(layer *l, int32_t assumption, int conflicts) {
    int64_t *allowance = &l->checker->allowance;
    if (*allowance <= 0) {
        return VERDICT_UNDECIDED;
    }
    int affordable = solver_conflicts_for(l->solving, *allowance);
    if (*allowance < INT_MAX && (conflicts == NO_CONFLICT_LIMIT || affordable < conflicts)) {
        conflicts = affordable;
    }
    verdict result = solver_solve(l->solving, assumption, conflicts);
    int64_t work = 1 + solver_work(l->solving) - l->charged;
    *allowance -= work;
    l->checker->spent += work;
    l->charged = solver_work(l->solving);
    return result;
}

verdict layer_search(layer *l, const int64_t *limit, int conflicts) {
    literal cheaper = encoding_cheaper(l->clauses, limit);
    if (cheaper == LIT_FALSE) {
        return VERDICT_NONE;
    }
    int32_t assumption = circuit_export(l->clauses->gates, cheaper);
    /* Many layers fall to the constraints alone, which is cheap to learn before any trace. */
    if (!l->traces && solve_within_allowance(l, assumption, TRIAL_CONFLICTS) == VERDICT_NONE) {
        return VERDICT_NONE;
    }
    for (;;) {
        while (l->traces < l->checker->counterexamples.count) {
            uint32_t index = l->checker->counterexamples.items[l->traces++];
            counter_add(&l->errors, encoding_misclassifies(l->clauses, index),
                        l->checker->noise.weights[index]);
        }
        verdict result = solve_within_allowance(l, assumption, conflicts);
        if (result != VERDICT_FOUND || examine(l)) {
            return result;
        }
    }
}
