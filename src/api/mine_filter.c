#include "api/mine_filter.h"

#include "api/shaping.h"
#include "constraint/evaluate.h"
#include "sat/conform.h"

/* The bindings already keep to the sketch and to the lists of propositions, far more cheaply. */
static const program *other_rules(arena *memory, const ltlearn_problem *problem) {
    ltlearn_problem rest = {
        .chosen = problem->chosen, .file = problem->file, .constraints = problem->constraints};
    rest.chosen.sketch = (span){0};
    rest.chosen.required = rest.chosen.forbidden = rest.chosen.preferred = (span_list){0};
    return problem_task(&rest, memory).rules;
}

mining_filter filter_new(arena *memory, const ltlearn_problem *problem, const sketch *shape) {
    const settings *chosen = &problem->chosen;
    mining_filter filter = {
        .bindings = {.operators = problem_operators(problem),
                     .repeats = chosen->mining.repeats,
                     .required = propositions_listed(memory, chosen->required, shape->names),
                     .forbidden = propositions_listed(memory, chosen->forbidden, shape->names)}};
    const program *rules = other_rules(memory, problem);
    if (problem->note && (rules->objectives.count || chosen->preferred.count)) {
        problem->note(problem->note_data, "mining ranks nothing, so preferences play no part");
    }
    if (problem->note && chosen->has_max_nodes) {
        problem->note(problem->note_data, "--max-nodes plays no part in mining");
    }
    if (rules->facts.count || rules->named.count) {
        sketch_require_graph(shape);
        filter.rules = rules;
    }
    return filter;
}

bool filter_admits(arena *scratch, mining_filter *filter, const formula *f) {
    if (!filter->rules) {
        return true;
    }
    conformity found = sat_conform(scratch, filter->rules, f);
    if (found.met && program_first_failure(scratch, filter->rules, &found.graph) != NOT_FOUND) {
        fault_raise(LTLEARN_INTERNAL, "internal error: a syntax graph failed the final check");
    }
    filter->rejected += !found.met;
    filter->unproved += !found.met && !found.proved;
    return found.met;
}
