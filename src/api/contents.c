/* The public view of what a problem holds. */
#include "api/machine.h"
#include "api/written.h"
#include "write/conversion.h"

size_t ltlearn_count(const ltlearn_problem *problem, ltlearn_quantity quantity) {
    if (!problem) {
        return 0;
    }
    const sample *traces = problem->file.traces;
    switch (quantity) {
    case LTLEARN_PROPOSITIONS:
        problem_settle_quietly(problem);
        return sample_propositions(traces);
    case LTLEARN_POSITIVES:
        return traces->positives;
    case LTLEARN_NEGATIVES:
        return traces->negatives;
    case LTLEARN_LONGEST_TRACE:
        return traces->longest;
    case LTLEARN_MAX_NODES:
        return problem_max_nodes(problem) == NO_BOUND ? SIZE_MAX : problem_max_nodes(problem);
    case LTLEARN_EXPECTED:
        return problem->file.expected.count;
    case LTLEARN_LASSOS:
        return count_lassos(traces);
    case LTLEARN_PREFIXES:
        return traces->prefixes;
    case LTLEARN_MAX_ERRORS:
        return problem_max_errors(problem);
    case LTLEARN_THREADS:
        return machine_threads(problem->chosen.threads);
    case LTLEARN_MEMORY:
        return problem->chosen.memory ? problem->chosen.memory : machine_memory() / 2;
    }
    return 0;
}

const char *ltlearn_proposition(const ltlearn_problem *problem, size_t index) {
    return index < ltlearn_count(problem, LTLEARN_PROPOSITIONS)
               ? interner_string(&problem->file.traces->names, (uint32_t)index)
               : NULL;
}

const char *ltlearn_expected(const ltlearn_problem *problem, size_t index) {
    return index < ltlearn_count(problem, LTLEARN_EXPECTED) ? problem->expected_texts[index] : NULL;
}

static const occurrence *occurrence_at(const ltlearn_problem *problem, size_t number) {
    return problem && number < problem->file.traces->occurrences.count
               ? &problem->file.traces->occurrences.items[number]
               : NULL;
}

const char *ltlearn_old_formula(const ltlearn_problem *problem) {
    return problem ? problem->old_text : NULL;
}

const char *ltlearn_trace_origin(const ltlearn_problem *problem, size_t number) {
    const occurrence *given = occurrence_at(problem, number);
    return given ? given->origin : NULL;
}

size_t ltlearn_trace_line(const ltlearn_problem *problem, size_t number) {
    const occurrence *given = occurrence_at(problem, number);
    return given ? given->line : 0;
}

size_t ltlearn_trace_column(const ltlearn_problem *problem, size_t number) {
    const occurrence *given = occurrence_at(problem, number);
    return given ? given->column : 0;
}

bool ltlearn_trace_is_positive(const ltlearn_problem *problem, size_t number) {
    const occurrence *given = occurrence_at(problem, number);
    return given && problem->file.traces->traces.items[given->trace].positive;
}

bool ltlearn_trace_is_prefix(const ltlearn_problem *problem, size_t number) {
    const occurrence *given = occurrence_at(problem, number);
    return given && given->loop == OPEN_END;
}

const ltlearn_engine_stats *ltlearn_stats(const ltlearn_problem *problem, size_t index) {
    return problem && index < ENGINE_COUNT ? &problem->stream.engines.stats[index] : NULL;
}
