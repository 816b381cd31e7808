#include "api/shaping.h"

#include <string.h>

#include "api/bounds.h"
#include "api/written.h"
#include "eval/reference.h"
#include "read/scan.h"
#include "shape/propositions.h"
#include "shape/repair.h"
#include "shape/sketch_facts.h"
#include "shape/weaken.h"

static sketch read_sketch(const ltlearn_problem *problem, arena *memory) {
    formula_context context = problem_context(problem);
    return sketch_parse(memory, problem->chosen.sketch, &context);
}

op_set problem_written_operators(const ltlearn_problem *problem, arena *memory) {
    if (!problem->chosen.sketch.in) {
        return 0;
    }
    sketch parsed = read_sketch(problem, memory);
    return sketch_operators(&parsed) & LEARNABLE_OPS;
}

op_set problem_spelt_operators(const ltlearn_problem *problem, arena *memory) {
    bool are_chosen = problem->chosen.has_operators || problem->file.operators != DEFAULT_OPS;
    return are_chosen ? 0 : problem_written_operators(problem, memory) & ~DEFAULT_OPS;
}

const bool *propositions_listed(arena *memory, span_list lists, const ltlearn_problem *problem) {
    formula_context context = problem_context(problem);
    bool *marked = ARENA_ARRAY(memory, bool, interner_count(context.names));
    for (size_t i = 0; i < lists.count; i++) {
        span rest = lists.items[i];
        propositions_take(memory, &rest, 0, &context, marked);
    }
    return marked;
}

/* Their union, or NULL without one. */
static const char *listed(arena *memory, span_list lists, const ltlearn_problem *problem) {
    return propositions_union(memory, &problem->file.traces->names,
                              propositions_listed(memory, lists, problem));
}

static void write_propositions(text *out, const ltlearn_problem *problem) {
    const settings *chosen = &problem->chosen;
    const char *required = listed(out->memory, chosen->required, problem);
    const char *forbidden = listed(out->memory, chosen->forbidden, problem);
    const char *preferred = listed(out->memory, chosen->preferred, problem);
    if (required) {
        text_printf(out, "// Required propositions.\nfact { %s in root.*(l + r) }\n", required);
    }
    if (forbidden) {
        text_printf(out, "// Forbidden propositions.\nfact { no root.*(l + r) & (%s) }\n",
                    forbidden);
    }
    if (preferred) {
        /* Not maxsome, which would demand at least one. */
        text_printf(out,
                    "// Preferred propositions: leave out as few as possible.\n"
                    "fact { softno[1] (%s) - root.*(l + r) }\n",
                    preferred);
    }
}

/* A name that we define must neither repeat the user's nor hide a proposition from them. */
static original named_apart(arena *memory, const ltlearn_problem *problem) {
    original old = problem->revising->old;
    span_list texts = problem_constraints(problem, memory, "");
    for (size_t i = 0; i < texts.count; i++) {
        span t = texts.items[i];
        original_avoid(memory, &old, t.in->chars + t.start, t.end - t.start);
    }
    for (uint32_t p = 0; p < interner_count(old.names); p++) {
        const char *name = interner_string(old.names, p);
        original_avoid(memory, &old, name, strlen(name));
    }
    return old;
}

/* As far as can be said without the checker. */
static bool may_fit(const ltlearn_problem *problem, arena *memory, const formula *f) {
    const sample *s = problem->file.traces;
    universe over = problem_universe(problem);
    const bool *verdicts = reference_verdicts(memory, s, f);
    const bool *misjudged = s->prefixes ? prefixes_misjudged(memory, s, f, over) : NULL;
    uint64_t errors = 0;
    bool meets_requirements = true;
    for (size_t i = 0; i < s->traces.count; i++) {
        const trace *t = &s->traces.items[i];
        errors += t->is_prefix || verdicts[i] == t->positive ? 0 : t->repeats;
        meets_requirements &= !misjudged || !misjudged[i];
    }
    requirements asked = problem_bounds(problem, memory);
    for (size_t i = 0; i < asked.bounds.count && meets_requirements; i++) {
        meets_requirements = !bound_is_broken(memory, &asked.bounds.items[i], f, over, NULL);
    }
    return meets_requirements && errors <= problem_max_errors(problem);
}

/* The constraints of a repair or weakening. No named node may be declared after them. */
static void write_revision(const ltlearn_problem *problem, text *out, exemptions *spared) {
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
    bool fits = may_fit(problem, out->memory, &old.dag);
    repair_write(out, &old, (repair_terms){chosen->nearest, fits, is_alone}, spared);
}

shape_set problem_shapes(const ltlearn_problem *problem, arena *memory) {
    shape_set shapes = {0};
    for (size_t i = 0; i < problem->chosen.shapes.count; i++) {
        shapes_read(memory, problem->chosen.shapes.items[i], problem_operators(problem), &shapes);
    }
    return shapes;
}

const char *problem_shape_text(const ltlearn_problem *problem, arena *memory, op_set others) {
    const settings *chosen = &problem->chosen;
    op_set spelt = problem_spelt_operators(problem, memory);
    op_set operators = (DEFAULT_OPS | problem_operators(problem) | spelt | others) & LEARNABLE_OPS;
    text out = {.memory = memory};
    exemptions spared = {.sets.memory = memory};
    shape_set shapes = problem_shapes(problem, memory);
    if (chosen->sketch.in) {
        sketch parsed = read_sketch(problem, memory);
        sketch_require_operators(&parsed, problem_operators(problem) | spelt);
        others |= problem->revising ? formula_operators(&problem->revising->old.dag) : 0;
        sketch_write(&out, &parsed, operators, spelt & ~others, shapes.has[SHAPE_TREE], &spared);
    }
    shapes_write(&out, &shapes, operators);
    write_propositions(&out, problem);
    write_revision(problem, &out, &spared);
    if (out.length) {
        sensible_write(&out, operators, &spared);
    }
    return text_string(&out);
}

shape_hints problem_hints(const ltlearn_problem *problem, arena *memory) {
    const settings *chosen = &problem->chosen;
    shape_hints hints = {.written = chosen->sketch,
                         .shapes = problem_shapes(problem, memory),
                         .revising = problem->revising,
                         .forbidden = propositions_listed(memory, chosen->forbidden, problem)};
    if (chosen->sketch.in) {
        hints.drawn = read_sketch(problem, memory);
    }
    return hints;
}
