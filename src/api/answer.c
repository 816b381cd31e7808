#include "api/answer.h"

#include "plain/effort.h"
#include "task/verify.h"

_Static_assert((int)LTLEARN_UNTIL == (int)OP_UNTIL && (int)LTLEARN_WEAK_NEXT == (int)OP_WEAK_NEXT,
               "the public operators are numbered like the library's own");

ltlearn_formula *handle_of(ltlearn_problem *problem, arena *memory, syntax_graph graph) {
    ltlearn_formula *handle = ARENA_NEW(memory, ltlearn_formula);
    *handle = (ltlearn_formula){problem, memory, graph,
                                .texts = ARENA_ARRAY(memory, const char *, SYNTAX_COUNT),
                                .rules = ARENA_NEW(memory, rule_handles)};
    handle->rules->effort = PLAIN_EFFORT;
    return handle;
}

ltlearn_formula *handle_new(ltlearn_problem *problem, const formula *f) {
    arena *memory = arena_child(problem->kept);
    return handle_of(problem, memory, (syntax_graph){.dag = formula_copy(memory, f)});
}

/* The engines' sample lacks the prefixes, which the user's numbers count. */
static const size_t *renumbered(arena *memory, const sample *given, const solution *solved) {
    size_t *numbers = ARENA_ARRAY(memory, size_t, solved->errors);
    for (size_t number = 0, whole = 0, found = 0; found < solved->errors; number++) {
        if (given->occurrences.items[number].loop != OPEN_END && whole++ == solved->wrong[found]) {
            numbers[found++] = number;
        }
    }
    return numbers;
}

static void take_solution(ltlearn_problem *problem, arena *memory, solution *solved,
                          ltlearn_answer *answer) {
    answer_stream *stream = &problem->stream;
    solution_verify(solved, &stream->job);
    answer->status = solved->is_optimal ? LTLEARN_OPTIMAL : LTLEARN_FEASIBLE;
    answer->solved = *solved;
    if (problem->file.traces->prefixes) {
        answer->solved.wrong = renumbered(memory, problem->file.traces, solved);
    }
    if (stream->engines.known.refuter && !solved->is_approved) {
        verify_reject("it was not tried against the requirements on its meaning");
    }
    answer->found = handle_of(problem, memory, solved->graph);
    answer->spelling = pool_add(&stream->spellings, &solved->graph.dag);
    for (size_t i = 0; i < stream->expected.count; i++) {
        answer->is_expected |= stream->expected.items[i] == answer->spelling;
    }
    if (problem->revising) {
        changes made =
            revision_compare(memory, problem->revising, stream->job.rules, &solved->graph);
        answer->lists[LTLEARN_KEPT] = made.kept;
        answer->lists[LTLEARN_REMOVED] = made.removed;
        answer->lists[LTLEARN_ADDED] = made.added;
    }
}

ltlearn_answer answer_without_formula(const ltlearn_problem *problem) {
    ltlearn_answer answer = {LTLEARN_UNKNOWN, "",
                             .solved = {.finder = NO_ENGINE, .prover = NO_ENGINE},
                             .seconds = clock_seconds() - problem->start};
    if (problem->stage >= STAGE_RUNNING && !problem->mining) {
        answer.solved.lower_bound = incumbent_lower_bound(&problem->stream.engines.known);
        answer.solved.prover = problem->stream.engines.known.prover;
        const refuter *r = problem->stream.engines.known.refuter;
        answer.rounds = r ? refuter_rounds(r) : 0;
    }
    return answer;
}

ltlearn_answer *answer_new(ltlearn_problem *problem, arena *memory, solution *solved) {
    ltlearn_answer *answer = ARENA_NEW(memory, ltlearn_answer);
    *answer = answer_without_formula(problem);
    if (solved) {
        take_solution(problem, memory, solved, answer);
    }
    return answer;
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
    return answer ? answer->solved.size : 0;
}

uint64_t ltlearn_answer_lower_bound(const ltlearn_answer *answer) {
    return answer ? answer->solved.lower_bound : 0;
}

const int64_t *ltlearn_answer_costs(const ltlearn_answer *answer, size_t *count) {
    if (count) {
        *count = answer ? answer->solved.cost_count : 0;
    }
    return answer ? answer->solved.costs : NULL;
}

const size_t *ltlearn_answer_errors(const ltlearn_answer *answer, size_t *count) {
    if (count) {
        *count = answer ? answer->solved.errors : 0;
    }
    return answer ? answer->solved.wrong : NULL;
}

double ltlearn_answer_seconds(const ltlearn_answer *answer) {
    return answer ? answer->seconds : 0;
}

size_t ltlearn_answer_rounds(const ltlearn_answer *answer) {
    return answer ? answer->rounds : 0;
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

static const char *engine_name(engine_id id) {
    return id == NO_ENGINE ? NULL : ENGINES[id]->name;
}

const char *ltlearn_answer_found_by(const ltlearn_answer *answer) {
    return answer ? engine_name(answer->solved.finder) : NULL;
}

const char *ltlearn_answer_bound_by(const ltlearn_answer *answer) {
    return answer ? engine_name(answer->solved.prover) : NULL;
}
