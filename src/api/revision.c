/* ltlearn_repair and ltlearn_weaken. */
#include "api/answer.h"
#include "api/shaping.h"
#include "api/written.h"
#include "shape/weaken.h"

typedef struct {
    const ltlearn_formula *old;
    bool weakens;
} request;

static original_sharing sharing_for(const ltlearn_problem *problem, bool weakens) {
    if (problem_shapes(problem, problem->draft).has[SHAPE_TREE]) {
        return SHARE_NONE;
    }
    return weakens ? SHARE_PARTS : SHARE_ALL;
}

static void note_operators(const ltlearn_problem *problem, op_set operators, const formula *parsed,
                           const original *old) {
    op_set rewritten = formula_operators(parsed) & ~(DEFAULT_OPS | operators);
    op_set lost = formula_operators(&old->dag) & ~operators;
    for (ltl_op op = OP_NOT; op < (ltl_op)OP_COUNT; op++) {
        if (op_set_has(rewritten, op)) {
            problem_note(
                problem,
                text_format(problem->draft,
                            "the task leaves out %s, so it is written with other operators; "
                            "--operators can add it",
                            OPERATORS[op].symbol));
        } else if (op_set_has(lost, op)) {
            problem_note(problem,
                         text_format(problem->draft,
                                     "the task leaves out %s, so the repair cannot keep it; "
                                     "--operators can add it",
                                     OPERATORS[op].symbol));
        }
    }
}

static void add_revision(ltlearn_problem *problem, void *arguments) {
    const request *given = arguments;
    require(given->old && given->old->problem == problem && given->old->written.in,
            "the formula must come from ltlearn_parse on this problem");
    require(!problem->revising, "a problem takes one repair or weakening");
    problem_expect_input(problem);
    const interner *names = &problem->file.traces->names;
    const formula *parsed = &given->old->graph.dag;
    const source *in = given->old->written.in;
    problem_require_tool(problem, formula_operators(parsed), "the old formula");
    op_set operators = problem_operators(problem);
    if (formula_operators(parsed) & ~DEFAULT_OPS) {
        problem_admit_sketch(problem, problem->draft);
        operators |= problem_spelt_operators(problem, problem->draft);
    }
    formula_context context = problem_context(problem);
    written_formula tree = formula_read(problem->draft, given->old->written, &context, NULL);
    if (given->weakens) {
        weaken_require_form(problem->draft, tree, in, operators);
    }
    revision *made = ARENA_NEW(problem->draft, revision);
    made->weakens = given->weakens;
    made->old = original_new(problem->draft, parsed, tree, in, names, operators,
                             sharing_for(problem, made->weakens));
    made->old.glosses = &problem->file.traces->glosses;
    note_operators(problem, operators, parsed, &made->old);
    problem->revising = made;
    problem->keeps_draft = true;
}

ltlearn_result ltlearn_repair(ltlearn_problem *problem, const ltlearn_formula *old) {
    return problem_call(problem, add_revision, &(request){old, false});
}

ltlearn_result ltlearn_weaken(ltlearn_problem *problem, const ltlearn_formula *old) {
    return problem_call(problem, add_revision, &(request){old, true});
}
