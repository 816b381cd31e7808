#include "api/graph_checks.h"

#include "base/text.h"
#include "constraint/evaluate.h"

conformity conform_checked(arena *scratch, const program *rules, const formula *f,
                           op_set operators) {
    conformity found = sat_conform(scratch, rules, f, operators);
    if (found.met && program_first_failure(scratch, rules, &found.graph) != NOT_FOUND) {
        fault_raise(LTLEARN_INTERNAL, "internal error: a syntax graph failed the final check");
    }
    return found;
}

void note_outsiders(const ltlearn_problem *problem, arena *scratch, const program *rules,
                    const syntax_graph *graph) {
    const bool *reached = formula_reached(scratch, &graph->dag);
    for (size_t i = 0; i < rules->named.count; i++) {
        if (!rules->named.items[i].optional && !reached[graph->named[i]]) {
            problem_note(problem, text_format(scratch, "the named node %s lies outside the formula",
                                              rules->named.items[i].name));
        }
    }
}
