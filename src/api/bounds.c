#include "api/bounds.h"

#include "api/written.h"

static void add_bounds(arena *memory, requirements *asked, const formula_context *context,
                       span_list written, bool is_upper) {
    for (size_t i = 0; i < written.count; i++) {
        VEC_PUSH(memory, asked->bounds,
                 (meaning_bound){formula_parse(memory, written.items[i], context), is_upper,
                                 written.items[i].in->origin, i + 1});
    }
}

static requirements bounds_of(const settings *chosen, arena *memory, formula_context context) {
    requirements asked = {0};
    add_bounds(memory, &asked, &context, chosen->implies, true);
    add_bounds(memory, &asked, &context, chosen->implied_by, false);
    return asked;
}

requirements problem_bounds(const ltlearn_problem *problem, arena *memory) {
    return bounds_of(&problem->chosen, memory, problem_context(problem));
}

void problem_admit_bounds(ltlearn_problem *problem, arena *memory) {
    const span_list lists[] = {problem->chosen.implies, problem->chosen.implied_by};
    if (problem->has_admitted_bounds || !(lists[0].count + lists[1].count)) {
        return;
    }
    for (size_t side = 0; side < COUNT_OF(lists); side++) {
        for (size_t i = 0; i < lists[side].count; i++) {
            problem_admit_names(problem, lists[side].items[i]);
        }
    }
    bounds_of(&problem->chosen, memory, problem_warning_context(problem));
    problem->has_admitted_bounds = true;
}

void problem_refuse_requirements(const ltlearn_problem *problem, const char *work,
                                 bool takes_prefixes) {
    const sample *s = problem->file.traces;
    if (problem->chosen.implies.count || problem->chosen.implied_by.count) {
        fault_raise(LTLEARN_BAD_INPUT, "%s cannot take --implies or --implied-by", work);
    }
    for (uint32_t i = 0; s->prefixes && !takes_prefixes; i++) {
        if (s->traces.items[i].is_prefix) {
            fault_raise(LTLEARN_BAD_INPUT,
                        "%s: %s cannot take a prefix; with --ending finite or stutter, a "
                        "counterexample without a loop is a whole trace",
                        sample_place(problem->draft, s, i), work);
        }
    }
}
