/* From a problem's input and options to the task that the engines take. */
#include <string.h>

#include "api/shaping.h"
#include "api/written.h"
#include "read/scan.h"

uint32_t problem_max_nodes(const ltlearn_problem *problem) {
    return problem->chosen.has_max_nodes ? problem->chosen.max_nodes : problem->file.max_nodes;
}

op_set problem_operators(const ltlearn_problem *problem) {
    return problem->chosen.has_operators ? problem->chosen.operators : problem->file.operators;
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
        kinds |= s->traces.items[i].loop == NO_LOOP ? OVER_FINITE : OVER_INFINITE;
    }
    if (kinds) {
        return (universe)kinds;
    }
    return problem->chosen.reading.ending == ENDING_FINITE ? OVER_FINITE : OVER_INFINITE;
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
