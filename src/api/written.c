#include "api/written.h"

#include <string.h>

#include "base/suggest.h"
#include "shape/sketch.h"

formula_context problem_context(const ltlearn_problem *problem) {
    return (formula_context){&problem->file.traces->names, problem->chosen.syntax,
                             .finite = problem_universe(problem) != OVER_INFINITE};
}

formula_context problem_warning_context(const ltlearn_problem *problem) {
    formula_context context = problem_context(problem);
    context.note = problem->note;
    context.note_data = problem->note_data;
    return context;
}

typedef struct {
    ltlearn_problem *problem;
    interner absent;
} admission;

static const char *why_absent(arena *scratch, const task_file *file, const char *name) {
    if (interner_find(&file->own_names, name, strlen(name)) != NOT_FOUND) {
        fault_raise(LTLEARN_BAD_INPUT, "--names has given '%s' another name", name);
    }
    suggestion hint = {.typed = name, .length = strlen(name)};
    for (uint32_t i = 0; i < sample_propositions(file->traces); i++) {
        suggestion_offer(&hint, interner_string(&file->traces->names, i));
        budget_poll_between(i * (size_t)64, (i + 1) * (size_t)64);
    }
    const char *nearest = hint.length > 3 ? suggestion_if_close(&hint) : NULL;
    return text_format(
        scratch, "'%s' never occurs in the traces, so it is false at every step%s", name,
        nearest ? text_format(scratch, "; the nearest that does is '%s'", nearest) : "");
}

static void add_absent(void *data) {
    const admission *a = data;
    task_file *file = &a->problem->file;
    uint32_t count = interner_count(&a->absent);
    const char **notes = ARENA_ARRAY(a->absent.memory, const char *, count);
    for (uint32_t i = 0; i < count; i++) {
        notes[i] = why_absent(a->absent.memory, file, interner_string(&a->absent, i));
    }
    interner_add_all(&file->traces->names, &a->absent);
    for (uint32_t i = 0; i < count; i++) {
        problem_note(a->problem, notes[i]);
    }
}

static void admit(ltlearn_problem *problem, arena *scratch, span written, bool is_sketch) {
    if (!interner_count(&problem->file.open_stems) || problem->stage > STAGE_INPUT) {
        return;
    }
    admission a = {problem, {.memory = scratch}};
    formula_context context = problem_context(problem);
    context.absent = &a.absent;
    context.open_stems = &problem->file.open_stems;
    if (is_sketch) {
        sketch_parse(scratch, written, &context);
    } else {
        formula_read(scratch, written, &context, NULL);
    }
    uint32_t before = sample_propositions(problem->file.traces);
    sample_require_room((size_t)before + interner_count(&a.absent), 0, written.in->origin, 1);
    fault caught;
    if (fault_guard(NULL, add_absent, &a, &caught) != LTLEARN_OK) {
        interner_truncate(&problem->file.traces->names, before);
        fault_forward(&caught);
    }
}

void problem_admit_names(ltlearn_problem *problem, span written) {
    arena *scratch = arena_child(problem->draft);
    admit(problem, scratch, written, false);
    arena_free(scratch);
}

void problem_admit_sketch(ltlearn_problem *problem, arena *memory) {
    if (problem->chosen.sketch.in && !problem->has_admitted_sketch &&
        sample_propositions(problem->file.traces)) {
        arena *scratch = arena_child(memory);
        admit(problem, scratch, problem->chosen.sketch, true);
        formula_context context = problem_warning_context(problem);
        sketch_parse(scratch, problem->chosen.sketch, &context);
        arena_free(scratch);
        problem->has_admitted_sketch = true;
    }
}
