#include "api/revision.h"

#include <string.h>

#include "api/answer.h"
#include "api/shaping.h"
#include "eval/noise.h"
#include "read/scan.h"
#include "shape/repair.h"
#include "shape/shapes.h"
#include "shape/weaken.h"

typedef struct {
    const ltlearn_formula *old;
    bool weakens;
} request;

static original_sharing sharing_for(const ltlearn_problem *problem, bool weakens) {
    shape_set shapes = {0};
    for (size_t i = 0; i < problem->chosen.shapes.count; i++) {
        shapes_read(problem->draft, problem->chosen.shapes.items[i], problem_operators(problem),
                    &shapes);
    }
    if (shapes.has[SHAPE_TREE]) {
        return SHARE_NONE;
    }
    return weakens ? SHARE_PARTS : SHARE_ALL;
}

static void note_operators(const ltlearn_problem *problem, const formula *parsed,
                           const original *old) {
    op_set rewritten = formula_operators(parsed) & ~LEARNABLE_OPS;
    op_set lost = formula_operators(&old->dag) & ~problem_operators(problem);
    for (ltl_op op = OP_NOT; op < (ltl_op)OP_COUNT && problem->note; op++) {
        if (op_set_has(rewritten, op)) {
            problem->note(problem->note_data,
                          text_format(problem->draft,
                                      "%s is never learnt, so it is written with other operators",
                                      OPERATORS[op].symbol));
        } else if (op_set_has(lost, op)) {
            problem->note(problem->note_data,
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
    written_formula tree = formula_read(problem->draft, given->old->written, names, NULL);
    if (given->weakens) {
        weaken_require_form(problem->draft, tree, in, problem_operators(problem));
    }
    revision *made = ARENA_NEW(problem->draft, revision);
    made->weakens = given->weakens;
    made->old =
        original_new(problem->draft, parsed, tree, in, names, sharing_for(problem, made->weakens));
    note_operators(problem, parsed, &made->old);
    problem->revising = made;
    problem->keeps_draft = true;
}

ltlearn_result ltlearn_repair(ltlearn_problem *problem, const ltlearn_formula *old) {
    return problem_call(problem, add_revision, &(request){old, false});
}

ltlearn_result ltlearn_weaken(ltlearn_problem *problem, const ltlearn_formula *old) {
    return problem_call(problem, add_revision, &(request){old, true});
}

static void avoid_text(arena *memory, original *old, span content) {
    if (!span_is_empty(content)) {
        original_avoid(memory, old, content.in->chars + content.start, content.end - content.start);
    }
}

/* A name that we define must neither repeat the user's nor hide a proposition from them. */
static original named_apart(arena *memory, const ltlearn_problem *problem) {
    original old = problem->revising->old;
    avoid_text(memory, &old, problem->file.constraints);
    for (size_t i = 0; i < problem->constraints.count; i++) {
        avoid_text(memory, &old, problem->constraints.items[i]);
    }
    for (uint32_t p = 0; p < interner_count(old.names); p++) {
        const char *name = interner_string(old.names, p);
        original_avoid(memory, &old, name, strlen(name));
    }
    return old;
}

void revision_write(const ltlearn_problem *problem, text *out, exemptions *spared) {
    const settings *chosen = &problem->chosen;
    if (chosen->nearest && (!problem->revising || problem->revising->weakens)) {
        fault_raise(LTLEARN_BAD_INPUT, "--nearest applies only to a repair");
    }
    if (!problem->revising) {
        return;
    }
    original old = named_apart(out->memory, problem);
    if (problem->revising->weakens) {
        weaken_write(out, &old, spared);
        return;
    }
    bool is_alone = span_is_empty(problem->file.constraints) && !problem->constraints.count &&
                    !chosen->sketch.in && !chosen->shapes.count;
    bool fits =
        noise_errors(out->memory, problem->file.traces, &old.dag) <= problem_max_errors(problem);
    repair_write(out, &old, (repair_terms){chosen->nearest, fits, is_alone}, spared);
}
