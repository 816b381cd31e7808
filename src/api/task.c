/* From a problem's input and options to the task that the engines take. */
#include <string.h>

#include "api/bounds.h"
#include "api/shaping.h"
#include "api/written.h"
#include "read/scan.h"

uint32_t problem_max_nodes(const ltlearn_problem *problem) {
    return problem->chosen.has_max_nodes ? problem->chosen.max_nodes : problem->file.max_nodes;
}

/* Those that the tool has, or that are written with those. */
static op_set operators_of(target_tool tool) {
    op_set next = OP_BIT(OP_NEXT) | OP_BIT(OP_WEAK_NEXT);
    op_set until = OP_BIT(OP_UNTIL) | OP_BIT(OP_WEAK_UNTIL) | OP_BIT(OP_RELEASE);
    return ALL_OPS & ~(tool == FOR_TLA ? next | until : tool == FOR_SPIN ? next : 0);
}

op_set problem_operators(const ltlearn_problem *problem) {
    const settings *chosen = &problem->chosen;
    return (chosen->has_operators ? chosen->operators : problem->file.operators) &
           operators_of(chosen->tool);
}

void problem_require_tool(const ltlearn_problem *problem, op_set operators, const char *holder) {
    target_tool tool = problem->chosen.tool;
    op_set lacking = operators & ALL_OPS & ~operators_of(tool);
    FOR_EACH_OPERATOR(op, lacking) {
        fault_raise(LTLEARN_BAD_INPUT, "%s has %s, which %s lacks", holder, OPERATORS[op].symbol,
                    tool == FOR_TLA ? "TLA+" : "Spin");
    }
}

uint64_t problem_max_errors(const ltlearn_problem *problem) {
    const settings *chosen = &problem->chosen;
    uint64_t all = problem->file.traces->occurrences.count;
    return chosen->tradeoff && !chosen->has_max_errors ? all : portion_of(chosen->max_errors, all);
}

universe problem_universe(const ltlearn_problem *problem) {
    const sample *s = problem->file.traces;
    unsigned kinds = 0;
    for (size_t i = 0; i < s->traces.count && kinds != OVER_BOTH; i++) {
        const trace *t = &s->traces.items[i];
        kinds |= t->is_prefix ? 0 : t->loop == NO_LOOP ? OVER_FINITE : OVER_INFINITE;
    }
    if (!kinds) {
        kinds = problem->chosen.reading.ending == ENDING_FINITE ? OVER_FINITE : OVER_INFINITE;
    }
    return (universe)(kinds | (problem->checker ? OVER_INFINITE : 0));
}

span_list problem_constraints(const ltlearn_problem *problem, arena *memory,
                              const char *generated) {
    VEC(span) texts = {0};
    if (!span_is_empty(problem->file.constraints)) {
        VEC_PUSH(memory, texts, problem->file.constraints);
    }
    for (size_t i = 0; i < problem->constraints.count; i++) {
        VEC_PUSH(memory, texts, problem->constraints.items[i]);
    }
    if (*generated) {
        /* Its origin says where a user finds the lines that a message names. */
        source *in = ARENA_NEW(memory, source);
        *in = (source){GENERATED_ORIGIN, generated, strlen(generated)};
        VEC_PUSH(memory, texts, span_whole(in));
    }
    return (span_list){texts.items, texts.count};
}

const program *problem_rules(const ltlearn_problem *problem, arena *memory, op_set others) {
    const sample *traces = problem->file.traces;
    require(sample_propositions(traces) > 0,
            "the problem has no propositions: read a task or add some first");
    span_list texts =
        problem_constraints(problem, memory, problem_shape_text(problem, memory, others));
    return program_compile(memory, texts.items, texts.count, &traces->names);
}

task problem_task(ltlearn_problem *problem, arena *memory) {
    const settings *chosen = &problem->chosen;
    problem_admit_sketch(problem, memory);
    problem_admit_bounds(problem, memory);
    if (chosen->tool != FOR_ANY) {
        problem_require_tool(problem, problem_written_operators(problem, memory), "the sketch");
    }
    const program *rules = problem_rules(problem, memory, 0);
    return (task){.traces = problem->file.traces,
                  .rules = rules,
                  .operators =
                      problem_operators(problem) | problem_spelt_operators(problem, memory),
                  .max_nodes = problem_max_nodes(problem),
                  .measure = chosen->measure,
                  .threads = (unsigned)ltlearn_count(problem, LTLEARN_THREADS),
                  .any = chosen->any && !chosen->expected,
                  .max_errors = problem_max_errors(problem),
                  .tradeoff = chosen->tradeoff,
                  .wanted = chosen->answers,
                  .seed = chosen->seed,
                  .over = problem_universe(problem)};
}
