#include "api/last_step.h"

#include "eval/noise.h"
#include "ltl/print.h"

static bool may_matter(const ltlearn_problem *problem, op_set operators) {
    return problem->note && !problem->file.traces->prefixes && op_set_has(operators, OP_NEXT) &&
           problem_universe(problem) != OVER_INFINITE;
}

static ltl_op weakened(ltl_op op) {
    return op == OP_NEXT ? OP_WEAK_NEXT : op;
}

void note_formula_at_last_step(const ltlearn_problem *problem, const formula *f) {
    if (!may_matter(problem, formula_operators(f))) {
        return;
    }
    ltl_node *nodes = arena_copy(problem->draft, f->nodes, f->count, sizeof *nodes);
    for (uint32_t i = 0; i < f->count; i++) {
        bool asks_for_last = nodes[i].op == OP_NEXT && nodes[nodes[i].left].op == OP_TRUE;
        nodes[i].op = asks_for_last ? OP_NEXT : weakened(nodes[i].op);
    }
    if (!noise_errors(problem->draft, problem->file.traces, &(formula){nodes, f->count, f->root})) {
        problem_note(problem, "the formula fails only because X is false at the last step of a "
                              "trace; with WX, which is true there, it fits");
    }
}

void note_bindings_at_last_step(const ltlearn_problem *problem, mining_task job) {
    sketch shape = job.space->shape;
    if (!may_matter(problem, sketch_operators(&shape))) {
        return;
    }
    arena *scratch = problem->draft;
    written_node *nodes = arena_copy(scratch, shape.tree.nodes, shape.tree.count, sizeof *nodes);
    for (uint32_t i = 0; i < shape.tree.count; i++) {
        nodes[i].op = weakened(nodes[i].op);
    }
    shape.tree.nodes = nodes;
    const binding_space *strong = job.space;
    job.space = bindings_new(scratch, &shape, strong->rules);
    miner *weak = miner_new(scratch, job);
    for (const candidate *c = miner_next(weak); c; c = miner_next(weak)) {
        arena *memory = arena_child(scratch);
        formula f = binding_formula(memory, strong, c->binding);
        if (!c->vacuous && noise_errors(memory, job.traces, &f) > job.most_errors) {
            f = binding_formula(memory, job.space, c->binding);
            problem_note(problem,
                         text_format(memory,
                                     "a binding fails only because X is false at the last step of "
                                     "a trace; with WX, which is true there, this holds: %s",
                                     formula_print(memory, &f, shape.names, SYNTAX_INFIX)));
            return;
        }
        arena_free(memory);
    }
}
