#include "api/revision.h"

#include <inttypes.h>
#include <string.h>

#include "api/shaping.h"
#include "constraint/evaluate.h"
#include "eval/noise.h"
#include "read/scan.h"
#include "shape/propositions.h"
#include "shape/repair.h"
#include "shape/shapes.h"
#include "shape/weaken_refute.h"

typedef struct revision {
    original old;
    bool weakens;
} revision;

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

static bool old_fits(arena *scratch, const ltlearn_problem *problem, uint64_t max_errors) {
    return noise_errors(scratch, problem->file.traces, &problem->revising->old.dag) <= max_errors;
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
    bool fits = old_fits(out->memory, problem, problem_max_errors(problem));
    repair_write(out, &old, (repair_terms){chosen->nearest, fits, is_alone}, spared);
}

bool revision_is_hopeless(ltlearn_problem *problem, ltlearn_answer *answer) {
    if (!problem->revising || !problem->revising->weakens) {
        return false;
    }
    const sample *traces = problem->file.traces;
    bool *forbidden = ARENA_ARRAY(problem->draft, bool, sample_propositions(traces));
    for (size_t i = 0; i < problem->chosen.forbidden.count; i++) {
        span rest = problem->chosen.forbidden.items[i];
        propositions_take(problem->draft, &rest, 0, &traces->names, forbidden);
    }
    uint64_t allowed = problem->stream.job.max_errors;
    weakening_obstacle found =
        weaken_refute(problem->draft, &problem->revising->old, traces, forbidden, allowed);
    if (found.negative == NOT_FOUND) {
        return false;
    }
    const char *negative = sample_place(problem->kept, traces, found.negative);
    VEC_PUSH(problem->kept, answer->lists[LTLEARN_TRACES_INVOLVED], negative);
    for (size_t i = 0; i < found.others.count; i++) {
        VEC_PUSH(problem->kept, answer->lists[LTLEARN_TRACES_INVOLVED],
                 sample_place(problem->kept, traces, found.others.items[i]));
    }
    answer->cause = LTLEARN_CAUSE_CONFLICT;
    if (allowed) {
        answer->message = text_format(
            problem->kept,
            "no weakening can help: each one makes more errors than the %" PRIu64 " allowed",
            allowed);
        return true;
    }
    answer->message = text_format(
        problem->kept,
        found.others.count
            ? "no weakening can help: wherever the negative trace at %s breaks an invariant, a "
              "positive trace breaks it at a step that no allowed proposition tells apart"
            : "no weakening can help: the formula already accepts the negative trace at %s",
        negative);
    return true;
}

/* Only the old graph costs nothing at the revision's priority. It is therefore the best if no
 * other graph can do better at that priority or a higher one. */
static bool is_unbeatable(arena *scratch, const program *rules, const syntax_graph *graph,
                          uint32_t priority) {
    int64_t *costs = ARENA_ARRAY(scratch, int64_t, rules->priorities.count);
    program_costs(scratch, rules, graph, costs);
    for (size_t i = 0; i < rules->objectives.count; i++) {
        const objective *goal = &rules->objectives.items[i];
        if (rules->priorities.items[goal->level] >= priority &&
            (goal->maximise || costs[goal->level] != 0)) {
            return false;
        }
    }
    return true;
}

bool revision_is_needless(const ltlearn_problem *problem, syntax_graph *graph) {
    if (!problem->revising) {
        return false;
    }
    arena *memory = problem->draft;
    const task *job = &problem->stream.job;
    const original *old = &problem->revising->old;
    uint32_t nodes = formula_operator_nodes(&old->dag);
    if (job->rules->named.count != nodes || nodes > job->max_nodes ||
        (formula_operators(&old->dag) & ~job->operators) ||
        !old_fits(memory, problem, job->max_errors)) {
        return false;
    }
    uint32_t *named = ARENA_ARRAY(memory, uint32_t, nodes);
    for (uint32_t i = 0; i < old->dag.count; i++) {
        if (old->ranks[i] != NO_NODE) {
            named[old->ranks[i]] = i;
        }
    }
    *graph = (syntax_graph){old->dag, named};
    return program_first_failure(memory, job->rules, graph) == NOT_FOUND &&
           is_unbeatable(memory, job->rules, graph,
                         problem->revising->weakens ? REVISION_PRIORITY : UNCHANGED_PRIORITY);
}

static void fill_list(ltlearn_answer *answer, ltlearn_list list, phrase_list phrases) {
    answer->lists[list].count = 0;
    for (size_t i = 0; i < phrases.count; i++) {
        VEC_PUSH(answer->found->memory, answer->lists[list], phrases.items[i]);
    }
}

void revision_describe(ltlearn_answer *answer) {
    const ltlearn_formula *found = answer->found;
    const revision *revising = found->problem->revising;
    if (!revising) {
        return;
    }
    const uint32_t *images = original_images(found->memory, &revising->old,
                                             found->problem->stream.job.rules, &found->graph);
    changes made = (revising->weakens ? weaken_compare : repair_compare)(
        found->memory, &revising->old, &found->graph.dag, images);
    fill_list(answer, LTLEARN_KEPT, made.kept);
    fill_list(answer, LTLEARN_REMOVED, made.removed);
    fill_list(answer, LTLEARN_ADDED, made.added);
}
