/* ltlearn_decode_file and ltlearn_decode_text: from a MaxSAT solver's model to a checked answer. */
#include <inttypes.h>

#include "api/bounds.h"
#include "api/graph_checks.h"
#include "api/stream.h"
#include "base/text.h"
#include "read/text/decode.h"
#include "read/text/load.h"
#include "sat/maxsat.h"
#include "sat/solver_output.h"

typedef struct {
    bool is_file;
    const char *origin, *bytes;
    size_t length;
    const ltlearn_answer **answer;
} decode_arguments;

static void check_model(arena *scratch, const maxsat *instance, const source *in,
                        const solver_output *model) {
    size_t broken = maxsat_first_broken(instance, model->values);
    if (!broken) {
        return;
    }
    const char *gaps = model->given == (size_t)instance->variables
                           ? ""
                           : text_format(scratch, "gives %zu of the %d variables and ",
                                         model->given, instance->variables);
    source_raise(in, model->start,
                 "this is no model of this task: it %sbreaks clause %zu of the wcnf; give the "
                 "task and options that were exported, and the solver's whole output",
                 gaps, broken);
}

static void note_oddities(const ltlearn_problem *problem, arena *scratch, const maxsat *instance,
                          const solver_output *model) {
    int64_t cost = maxsat_cost(instance, model->values);
    if (model->models > 1) {
        problem_note(problem,
                     text_format(scratch, "the output has %zu models, and the last is taken",
                                 model->models));
    }
    if (model->cost != NO_COST && model->cost != cost) {
        problem_note(problem,
                     text_format(scratch,
                                 "the solver states the cost %" PRId64 ", but in this task's wcnf "
                                 "its model costs %" PRId64,
                                 model->cost, cost));
    }
}

static syntax_graph read_graph(ltlearn_problem *problem, const decode_arguments *given) {
    arena *scratch = arena_child(problem->draft);
    problem_refuse_requirements(problem, "a wcnf", false);
    task job = problem_task(problem, scratch);
    const source *in = given->is_file
                           ? load_source(scratch, given->origin)
                           : decode_copy(scratch, given->origin, given->bytes, given->length);
    const maxsat *instance = maxsat_new(scratch, &job);
    solver_output model = solver_output_read(scratch, in, instance->variables);
    check_model(scratch, instance, in, &model);
    note_oddities(problem, scratch, instance, &model);
    syntax_graph graph = maxsat_graph(problem->draft, instance, model.values);
    arena_free(scratch);
    return graph;
}

static void decode(ltlearn_problem *problem, void *arguments) {
    const decode_arguments *given = arguments;
    require(given->answer != NULL, "decoding needs a place for the answer");
    *given->answer = NULL;
    require(given->origin && (given->is_file || given->bytes), "a path, origin or text is NULL");
    syntax_graph graph = read_graph(problem, given);
    if (problem->stage < STAGE_RUNNING) {
        stream_open(problem);
    }
    const task *job = &problem->stream.job;
    solution *solved = solution_new(problem->kept, job, &graph, NO_ENGINE);
    ltlearn_answer *answer = answer_new(problem, solved->memory, solved);
    answer->message = "decoded from a solver's model";
    note_outsiders(problem, problem->draft, job->rules, &graph);
    *given->answer = answer;
}

ltlearn_result ltlearn_decode_file(ltlearn_problem *problem, const char *path,
                                   const ltlearn_answer **answer) {
    return problem_call(problem, decode,
                        &(decode_arguments){.is_file = true, .origin = path, .answer = answer});
}

ltlearn_result ltlearn_decode_text(ltlearn_problem *problem, const char *origin,
                                   const char *content, size_t length,
                                   const ltlearn_answer **answer) {
    return problem_call(problem, decode,
                        &(decode_arguments){false, origin, content, length, answer});
}
