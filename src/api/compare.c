/* Comparing two formulas by their meaning. */
#include "api/answer.h"
#include "automata/implication.h"
#include "write/conversion.h"

typedef struct {
    const ltlearn_formula *first, *second;
    ltlearn_relation *relation;
    const char **evidence;
} comparison;

/* Whether f implies g. If not, adds a trace that shows it to `evidence`, unless that is NULL. */
static bool implies(ltlearn_problem *problem, const ltlearn_formula *f, const ltlearn_formula *g,
                    sample *evidence, bool label) {
    universe over = problem->chosen.reading.ending == ENDING_FINITE ? OVER_FINITE : OVER_INFINITE;
    example counter;
    if (ltl_implies(problem->draft, &f->graph.dag, &g->graph.dag, over, NULL,
                    evidence ? &counter : NULL) == DECIDED_YES) {
        return true;
    }
    if (evidence) {
        trace word = example_trace(problem->draft, evidence, &counter);
        sample_add(evidence, label, word.steps, word.length, word.loop, NULL, 1);
    }
    return false;
}

static const char *evidence_text(ltlearn_problem *problem, sample *evidence) {
    if (evidence->traces.count == 0) {
        return "";
    }
    evidence->names = problem->file.traces->names; /* only read from here on */
    conversion job = {
        .scratch = problem->draft, .traces = evidence, .out = {.memory = problem->draft}};
    write_sample_format(&job);
    return arena_string(problem->kept, job.out.chars, job.out.length);
}

static void compare(ltlearn_problem *problem, void *arguments) {
    const comparison *call = arguments;
    require(call->relation != NULL, "an argument is NULL");
    require(call->first && call->first->problem == problem && call->second &&
                call->second->problem == problem,
            "a formula is NULL, or of another problem");
    sample *evidence = NULL;
    if (call->evidence) {
        *call->evidence = NULL;
        evidence = sample_new(problem->draft);
    }
    bool forwards = implies(problem, call->first, call->second, evidence, true);
    bool backwards = implies(problem, call->second, call->first, evidence, false);
    if (evidence) {
        *call->evidence = evidence_text(problem, evidence);
    }
    if (forwards) {
        *call->relation = backwards ? LTLEARN_EQUIVALENT : LTLEARN_STRONGER;
    } else {
        *call->relation = backwards ? LTLEARN_WEAKER : LTLEARN_INCOMPARABLE;
    }
}

ltlearn_result ltlearn_compare(ltlearn_problem *problem, const ltlearn_formula *first,
                               const ltlearn_formula *second, ltlearn_relation *relation,
                               const char **evidence) {
    return problem_call(problem, compare, &(comparison){first, second, relation, evidence});
}
