#include "api/answer.h"

#include "api/revision.h"
#include "eval/noise.h"
#include "learn/verify.h"

_Static_assert((int)LTLEARN_UNTIL == (int)OP_UNTIL && (int)LTLEARN_RELEASE == (int)OP_RELEASE,
               "the public operators are numbered like the library's own");

ltlearn_formula *handle_new(ltlearn_problem *problem, const formula *f) {
    arena *memory = arena_child(problem->kept);
    ltlearn_formula *handle = ARENA_NEW(memory, ltlearn_formula);
    handle->problem = problem;
    handle->memory = memory;
    handle->graph.dag = formula_copy(memory, f);
    handle->texts = ARENA_ARRAY(memory, const char *, SYNTAX_COUNT);
    return handle;
}

ltlearn_answer *answer_new(ltlearn_problem *problem, const syntax_graph *graph) {
    ltlearn_formula *found = handle_new(problem, &graph->dag);
    size_t named = problem->stream.job.rules->named.count;
    found->graph.named = arena_copy(found->memory, graph->named, named, sizeof *graph->named);
    ltlearn_answer *answer = ARENA_NEW(found->memory, ltlearn_answer);
    *answer = (ltlearn_answer){.status = LTLEARN_FEASIBLE, .message = "", .found = found};
    return answer;
}

void answer_free(ltlearn_answer *answer) {
    if (answer) {
        arena_free(answer->found->memory);
    }
}

void answer_verify(ltlearn_answer *answer) {
    if (answer->cost_count) {
        return;
    }
    ltlearn_formula *found = answer->found;
    answer_stream *stream = &found->problem->stream;
    size_t levels = stream->job.rules->priorities.count;
    int64_t *costs = ARENA_ARRAY(found->memory, int64_t, levels);
    answer->size = verify_graph(found->memory, &stream->job, &found->graph, costs);
    if (stream->job.max_errors) {
        answer->wrong = noise_occurrences(found->memory, stream->job.traces, &found->graph.dag,
                                          &answer->errors);
    }
    found->spelling = pool_add(&stream->spellings, &found->graph.dag);
    for (size_t i = 0; i < stream->expected.count; i++) {
        answer->is_expected |= stream->expected.items[i] == found->spelling;
    }
    revision_describe(answer);
    answer->costs = costs;
    answer->cost_count = levels;
}

ltlearn_status ltlearn_answer_status(const ltlearn_answer *answer) {
    return answer ? answer->status : LTLEARN_UNKNOWN;
}

const char *ltlearn_answer_message(const ltlearn_answer *answer) {
    return answer ? answer->message : "";
}

const ltlearn_formula *ltlearn_answer_formula(const ltlearn_answer *answer) {
    return answer ? answer->found : NULL;
}

uint64_t ltlearn_answer_size(const ltlearn_answer *answer) {
    return answer ? answer->size : 0;
}

uint64_t ltlearn_answer_lower_bound(const ltlearn_answer *answer) {
    return answer ? answer->lower_bound : 0;
}

const int64_t *ltlearn_answer_costs(const ltlearn_answer *answer, size_t *count) {
    if (count) {
        *count = answer ? answer->cost_count : 0;
    }
    return answer ? answer->costs : NULL;
}

const size_t *ltlearn_answer_errors(const ltlearn_answer *answer, size_t *count) {
    if (count) {
        *count = answer ? answer->errors : 0;
    }
    return answer ? answer->wrong : NULL;
}

double ltlearn_answer_seconds(const ltlearn_answer *answer) {
    return answer ? answer->seconds : 0;
}

bool ltlearn_answer_is_expected(const ltlearn_answer *answer) {
    return answer && answer->is_expected;
}

ltlearn_cause ltlearn_answer_cause(const ltlearn_answer *answer) {
    return answer ? answer->cause : LTLEARN_CAUSE_NONE;
}

const char *ltlearn_answer_item(const ltlearn_answer *answer, ltlearn_list list, size_t index) {
    return answer && (unsigned)list < ANSWER_LISTS && index < answer->lists[list].count
               ? answer->lists[list].items[index]
               : NULL;
}
