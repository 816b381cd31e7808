#include "variables/store.h"

#include <string.h>

#include "ltl/expression_print.h"
#include "variables/choice.h"
#include "variables/finder.h"
#include "variables/replay.h"

void variables_enter_runs(arena *scratch, task_file *file) {
    sample *s = file->traces;
    if (!file->store) {
        file->store = ARENA_NEW(s->memory, variable_store);
    }
    variable_store *store = file->store;
    uint32_t nothing = sample_letter(s, &(uint64_t){0}, 0);
    VEC(uint32_t) steps = {0};
    while (store->places.count < file->recorded->runs.count) {
        const recorded_run *run = &file->recorded->runs.items[store->places.count];
        while (steps.count < run->length) {
            VEC_PUSH(scratch, steps, nothing);
        }
        VEC_PUSH(s->memory, store->places, (uint32_t)s->occurrences.count);
        sample_add(s, run->positive, steps.items, run->length, run->loop, run->origin, run->line);
    }
    store->is_due = true;
}

uint32_t variables_add(variable_update *u, const expression *e, gloss_form form) {
    sample *s = u->file->traces;
    uint32_t found = gloss_find(&u->known, e);
    if (found != NOT_FOUND) {
        return found;
    }
    const char *name = expression_name(u->scratch, e);
    const recorded_run *first = u->file->recorded->runs.items;
    sample_require_room((size_t)sample_propositions(s) + 1, 0, first->origin, first->line);
    found = interner_add(&s->names, name, strlen(name));
    glossary_set(s->memory, &s->glosses, found,
                 (gloss){expression_definition(u->scratch, e), form});
    return found;
}

static bool has_relation(const expression *e) {
    bool found = false;
    for (size_t i = 0; i < e->nodes.count; i++) {
        found |= expr_is_relation(e->nodes.items[i].kind);
    }
    return found;
}

/* A proposition of a file without values may turn out to be an expression of the model. */
static void join_by_name(const variable_update *u, const proposition_test *tests) {
    sample *s = u->file->traces;
    const history *h = u->file->recorded;
    for (uint32_t p = 0; p < sample_propositions(s); p++) {
        const expression *e = &tests[p].condition;
        if (tests[p].missing && has_relation(e)) {
            fault_raise(LTLEARN_BAD_INPUT,
                        "%s:%zu:1: the task has the proposition '%s', and these traces have no "
                        "variable '%s'",
                        h->runs.items->origin, h->runs.items->line, interner_string(&s->names, p),
                        tests[p].missing);
        }
        if (tests[p].misfit) {
            replay_raise_misfit(h, interner_string(&s->names, p), tests[p].misfit);
        }
        if (tests[p].is_named && !tests[p].missing && !gloss_of(&s->glosses, p).definition) {
            /* A variable's name, such as ack-out, need not read as an expression. */
            const char *definition =
                e->nodes.count == 1 ? expression_definition(u->scratch, e) : NULL;
            glossary_set(s->memory, &s->glosses, p, (gloss){definition, choice_form(h, e)});
        }
    }
}

typedef struct {
    variable_update *u;
    guarded_work *work;
    void *data;
    arena *traces, *profile; /* to free if it fails */
    sample *fresh;
} attempt;

static void copy_trace(arena *scratch, sample *fresh, const sample *s, const occurrence *given) {
    arena *own = arena_child(scratch);
    uint32_t *steps = ARENA_ARRAY(own, uint32_t, given->length);
    sample_unroll(s, given, steps);
    trace word = sample_respell(own, fresh, s, (trace){.steps = steps, .length = given->length});
    sample_add(fresh, s->traces.items[given->trace].positive, word.steps, word.length, given->loop,
               given->origin, given->line);
    arena_free(own);
}

/* From the start, since a new proposition may part traces that were one, or undo a short loop. */
static void make_traces(attempt *a) {
    const task_file *file = a->u->file;
    const sample *s = file->traces;
    const proposition_test *tests = replay_tests(a->u->scratch, file, file->recorded);
    join_by_name(a->u, tests);
    a->traces = arena_child(s->memory);
    a->fresh = sample_new(a->traces);
    replay *r = replay_new(a->u->scratch, file->recorded, tests, sample_propositions(s), a->fresh);
    size_t run = 0;
    for (size_t i = 0; i < s->occurrences.count; i++) {
        if (run < file->store->places.count && file->store->places.items[run] == i) {
            replay_run(r, &file->recorded->runs.items[run++]);
        } else {
            copy_trace(a->u->scratch, a->fresh, s, &s->occurrences.items[i]);
        }
    }
}

static void try_update(void *data) {
    attempt *a = data;
    variable_update *u = a->u;
    variable_store *store = u->file->store;
    if (store->is_due) {
        bool is_first = !store->profile.memory;
        a->profile = arena_child(u->file->traces->memory);
        store->profile = profile_history(a->profile, u->file, u->options);
        for (size_t i = 0; is_first && i < store->profile.warnings.count; i++) {
            VEC_PUSH(u->scratch, u->notes, store->profile.warnings.items[i]);
        }
        choice_add_propositions(u);
    }
    if (a->work) {
        a->work(a->data);
    }
    if (store->is_due || sample_propositions(u->file->traces) > u->valueless.propositions) {
        make_traces(a);
    }
    if (store->is_due) {
        choice_report(u);
    }
}

void variables_update(arena *scratch, task_file *file, const read_options *options,
                      guarded_work *work, void *data) {
    variable_store *store = file->store;
    sample *s = file->traces;
    arena *own = arena_child(scratch);
    variable_update u = {.scratch = own,
                         .file = file,
                         .options = options,
                         .known = task_index(own, file),
                         .valueless = coverage_of(own, file)};
    attempt a = {.u = &u, .work = work, .data = data};
    glossary glosses = glossary_copy(own, &s->glosses);
    history_profile before = store->profile;
    fault caught;
    store->update = &u;
    ltlearn_result result = fault_guard(NULL, try_update, &a, &caught);
    store->update = NULL;
    if (result != LTLEARN_OK) {
        sample_truncate_names(s, u.valueless.propositions);
        glossary_restore(&s->glosses, &glosses);
        store->profile = before;
        arena_free(a.traces);
        arena_free(a.profile);
        fault_forward(&caught);
    }
    if (a.fresh) {
        sample_replace_traces(s, a.fresh);
    }
    for (size_t v = 0; u.omissions && v < store->is_reported.count; v++) {
        store->is_reported.items[v] |= u.omissions[v] != 0;
    }
    arena_free(a.profile ? before.memory : NULL);
    store->is_due = false;
    for (size_t i = 0; options->note && i < u.notes.count; i++) {
        options->note(options->note_data, u.notes.items[i]);
    }
    arena_free(own);
}
