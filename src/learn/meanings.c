#include "learn/meanings.h"

#include "constraint/deduce.h"
#include "eval/reference.h"
#include "refute/hard_examples.h"
#include "sat/completion.h"
#include "shape/hints.h"
#include "shape/weaken.h"

static bool is_listed(const void *listed, const formula *f) {
    return subsumption_covers(listed, f);
}

static bool is_propositional_weakening(arena *scratch, const task *job) {
    const revision *revising = job->hints ? job->hints->revising : NULL;
    if (!revising || !revising->weakens) {
        return false;
    }
    size_t temporal = 0;
    for (uint32_t i = 0; i < revising->old.dag.count; i++) {
        temporal += op_is_temporal(revising->old.dag.nodes[i].op);
    }
    return temporal == weaken_invariants(scratch, &revising->old).count;
}

/* A weakening of propositional invariants means G p for some p that holds wherever they do. */
static bool weakenings_are_used_up(arena *scratch, const incumbent *known) {
    static const outline_node NODES[] = {{0, NULL, NO_NODE, NO_NODE},
                                         {OP_BIT(OP_ALWAYS), NULL, 0, NO_NODE}};
    const task *job = &known->main.job;
    const formula *old = &job->hints->revising->old.dag;
    hard_examples narrowed = hard_examples_new(scratch, job);
    bool *values = ARENA_ARRAY(scratch, bool, old->count);
    for (uint64_t bits = 0; bits < (uint64_t)1 << sample_propositions(job->traces); bits++) {
        uint32_t letter = sample_letter(narrowed.traces, &bits, 1);
        trace alone = {&letter, 1, .loop = 0};
        reference_values(narrowed.traces, &alone, old, values);
        if (values[old->root]) {
            hard_examples_add(&narrowed, narrowed.traces, &alone, true);
        }
    }
    return completion_all(scratch, &narrowed.job,
                          (outline){.nodes = NODES, .count = COUNT_OF(NODES)}, is_listed,
                          known->listed);
}

bool meanings_are_invariants(arena *scratch, const task *job) {
    outline top = program_outline(scratch, job->rules, job->operators);
    bool is_invariant = top.count && top.nodes[top.count - 1].operators == OP_BIT(OP_ALWAYS);
    for (uint32_t i = 0; i + 1 < top.count; i++) {
        op_set operators = top.nodes[i].operators;
        is_invariant &= !op_set_is_temporal(operators ? operators : top.hole_operators);
    }
    return is_invariant || is_propositional_weakening(scratch, job);
}

bool meanings_are_used_up(const incumbent *known) {
    const task *job = &known->main.job;
    if (!known->listed) {
        return false;
    }
    arena *scratch = arena_child(known->main.memory);
    bool is_weakening = sample_propositions(job->traces) <= MOST_TABULATED &&
                        is_propositional_weakening(scratch, job);
    bool is_used_up =
        is_weakening
            ? weakenings_are_used_up(scratch, known)
            : completion_all(scratch, job, program_outline(scratch, job->rules, job->operators),
                             is_listed, known->listed);
    arena_free(scratch);
    return is_used_up;
}
