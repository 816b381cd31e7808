/* The public view of what the engines have done. */
#include "api/answer.h"

const ltlearn_engine_stats *ltlearn_stats(const ltlearn_problem *problem, size_t index) {
    return problem && index < ENGINE_COUNT ? &problem->stream.engines.stats[index] : NULL;
}

static const char *name_of(engine_id id) {
    return id == NO_ENGINE ? NULL : ENGINES[id]->name;
}

const char *ltlearn_answer_found_by(const ltlearn_answer *answer) {
    return answer ? name_of(answer->solved.finder) : NULL;
}

const char *ltlearn_answer_bound_by(const ltlearn_answer *answer) {
    return answer ? name_of(answer->solved.prover) : NULL;
}
