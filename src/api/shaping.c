#include "api/shaping.h"

#include "api/revision.h"
#include "shape/propositions.h"
#include "shape/shapes.h"
#include "shape/sketch_facts.h"

uint64_t problem_max_errors(const ltlearn_problem *problem) {
    const settings *chosen = &problem->chosen;
    uint64_t all = problem->file.traces->occurrences.count;
    return chosen->tradeoff && !chosen->has_max_errors ? all : portion_of(chosen->max_errors, all);
}

static sketch read_sketch(const ltlearn_problem *problem, arena *memory) {
    sketch parsed = sketch_parse(memory, problem->chosen.sketch, &problem->file.traces->names);
    sketch_require_operators(&parsed, problem_operators(problem));
    return parsed;
}

const bool *propositions_listed(arena *memory, span_list lists, const interner *names) {
    bool *marked = ARENA_ARRAY(memory, bool, interner_count(names));
    for (size_t i = 0; i < lists.count; i++) {
        span rest = lists.items[i];
        propositions_take(memory, &rest, 0, names, marked);
    }
    return marked;
}

/* Their union, or NULL without one. */
static const char *listed(arena *memory, span_list lists, const interner *names) {
    return propositions_union(memory, names, propositions_listed(memory, lists, names));
}

static void write_propositions(text *out, const settings *chosen, const interner *names) {
    const char *required = listed(out->memory, chosen->required, names);
    const char *forbidden = listed(out->memory, chosen->forbidden, names);
    const char *preferred = listed(out->memory, chosen->preferred, names);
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

const char *problem_shape_text(const ltlearn_problem *problem, arena *memory) {
    const settings *chosen = &problem->chosen;
    text out = {.memory = memory};
    exemptions spared = {.sets.memory = memory};
    shape_set shapes = {0};
    for (size_t i = 0; i < chosen->shapes.count; i++) {
        shapes_read(memory, chosen->shapes.items[i], problem_operators(problem), &shapes);
    }
    if (chosen->sketch.in) {
        sketch parsed = read_sketch(problem, memory);
        sketch_write(&out, &parsed, shapes.has[SHAPE_TREE], &spared);
    }
    shapes_write(&out, &shapes);
    write_propositions(&out, chosen, &problem->file.traces->names);
    revision_write(problem, &out, &spared);
    if (out.length) {
        sensible_write(&out, &spared);
    }
    return text_string(&out);
}

shape_hints problem_hints(const ltlearn_problem *problem, arena *memory) {
    const settings *chosen = &problem->chosen;
    shape_hints hints = {
        .written = chosen->sketch,
        .revising = problem->revising,
        .forbidden = propositions_listed(memory, chosen->forbidden, &problem->file.traces->names)};
    if (chosen->sketch.in) {
        hints.drawn = read_sketch(problem, memory);
    }
    return hints;
}
