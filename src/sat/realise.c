#include "sat/realise.h"

#include "sat/blocking.h"
#include "sat/encoding.h"
#include "sat/naming.h"
#include "sat/solver.h"

enum {
    SPARE_SLOTS = 2, /* for subformulas that the facts keep apart */
    MOST_SLOTS = 20,
    CONFLICTS = 2000
};

typedef struct {
    arena *memory;
    const task *job;
    formula merged;
    int64_t least; /* the size of `merged`, below which no graph spells it */
    int64_t size;  /* of `best`, or LINEAR_INFINITY */
    syntax_graph *best;
} realisation;

static void try_merged(realisation *r) {
    arena *scratch = arena_child(r->memory);
    naming *n = naming_new(scratch, r->job->rules, &r->merged, (naming_scope){0});
    if (naming_solve(n, 0, r->job->rules->facts.count, CONFLICTS) == VERDICT_FOUND) {
        *r->best = naming_decode(r->memory, n);
        r->size = r->least;
    }
    arena_free(scratch);
}

static void try_slots(realisation *r, uint32_t slots) {
    arena *scratch = arena_child(r->memory);
    solver *solving = solver_new(scratch);
    encoding *e = encoding_new(scratch, solver_sink(solving), r->job, slots, GRAPH_EXACT);
    literal spelt = blocking_spells(scratch, e->graph, &r->merged);
    CLAUSE(e->gates, spelt);
    while (r->size > r->least) {
        literal cheaper = encoding_cheaper(e, &r->size);
        if (cheaper == LIT_FALSE ||
            solver_solve(solving, circuit_export(e->gates, cheaper), CONFLICTS) != VERDICT_FOUND) {
            break;
        }
        slots_decode(r->memory, e->graph, solver_solution(solving), r->best);
        encoding_costs(e, solver_solution(solving), &r->size);
    }
    arena_free(scratch);
}

/* First with all equal subformulas merged, which no graph beats, and then with any structure. */
static void try_structures(void *data) {
    realisation *r = data;
    uint32_t named = (uint32_t)r->job->rules->named.count;
    uint32_t nodes = formula_operator_nodes(&r->merged);
    if (r->size > r->least && nodes <= r->job->max_nodes) {
        try_merged(r);
    }
    for (uint32_t slots = nodes > named ? nodes : named;
         slots <= nodes + named + SPARE_SLOTS && slots <= slots_bound(r->job) &&
         slots <= MOST_SLOTS && r->size > r->least &&
         (int64_t)task_least_size(r->job, slots) < r->size;
         slots++) {
        try_slots(r, slots);
    }
}

bool sat_realise(arena *memory, const task *job, const formula *f, syntax_graph *graph) {
    formula merged = formula_merged(memory, f);
    uint64_t least = formula_size(memory, &merged, job->measure);
    if (least >= LINEAR_INFINITY) {
        return false;
    }
    program facts = *job->rules;
    facts.objectives.count = 0;
    facts.priorities.items += facts.priorities.count - 1;
    facts.priorities.count = 1;
    task plain = *job;
    plain.rules = &facts;
    realisation r = {memory, &plain, merged, (int64_t)least, LINEAR_INFINITY, graph};
    *graph = (syntax_graph){.dag = *f};
    if (!job->rules->named.count && task_admits(memory, job, graph)) {
        r.size = (int64_t)formula_size(memory, f, job->measure);
    }
    fault caught;
    ltlearn_result result = fault_guard(NULL, try_structures, &r, &caught);
    /* Facts that expand too far at this size may still have a smaller answer. */
    if (result != LTLEARN_OK && result != LTLEARN_BAD_INPUT) {
        fault_forward(&caught);
    }
    return r.size < LINEAR_INFINITY;
}
