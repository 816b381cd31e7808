/* Adding the traces of a further file to one class of a task. */
#include "format/merge.h"
#include "format/read_task.h"
#include "variables/store.h"

static void merge(void *data) {
    merger *m = data;
    task_file *into = &m->r.file;
    arena *memory = into->traces->memory;
    const char *origin = arena_string(memory, m->r.in->origin, strlen(m->r.in->origin));
    if (!m->from->recorded) {
        merge_traces(m, origin);
        return;
    }
    into->recorded = into->recorded ? into->recorded : history_new(memory);
    history_append(into->recorded, m->from->recorded, origin);
    variables_enter_runs(m->r.scratch, into);
}

/* `before` is a shallow copy, of which only the counts are still good. */
static void undo(sample *s, const sample *before) {
    while (s->occurrences.count > before->occurrences.count) {
        s->traces.items[s->occurrences.items[--s->occurrences.count].trace].repeats--;
    }
    s->traces.count = before->traces.count;
    sample_truncate_names(s, sample_propositions(before));
    interner_truncate(&s->letters, interner_count(&before->letters));
    interner_truncate(&s->words, interner_count(&before->words));
    s->positives = before->positives;
    s->negatives = before->negatives;
    s->prefixes = before->prefixes;
    s->longest = before->longest;
    s->conflict = before->conflict;
}

static bool has_more_than_traces(const task_file *file) {
    return file->operators != DEFAULT_OPS || file->max_nodes != NO_BOUND ||
           !span_is_empty(file->constraints);
}

static bool has_all(const interner *set, const interner *others) {
    bool found = true;
    for (uint32_t i = 0; i < interner_count(others); i++) {
        found &= interner_find(set, others->keys.items[i].bytes, others->keys.items[i].length) !=
                 NOT_FOUND;
    }
    return found;
}

/* It leaves `set` as it is, in case the reading fails. */
static interner united(arena *memory, const interner *set, const interner *others) {
    if (has_all(set, others)) {
        return *set;
    }
    interner both = {.memory = memory};
    interner_add_all(&both, set);
    interner_add_all(&both, others);
    return both;
}

void read_class(arena *scratch, const source *in, const read_options *options, task_file *into) {
    bool is_first = sample_propositions(into->traces) == 0;
    read_options chosen = *options;
    chosen.names = is_first ? options->names : NULL;
    task_file from = read_file(scratch, in, &chosen);
    merger m = {{.scratch = scratch, .in = in, .options = options, .file = *into},
                &from,
                .task = into->traces};
    if (has_more_than_traces(&from)) {
        reader_note(&m.r, 0,
                    "only the traces of a class's file count, and not its operators, "
                    "bound or constraints");
    }
    interner own_names = {.memory = into->traces->memory};
    if (is_first) {
        interner_add_all(&own_names, &from.own_names);
    }
    interner open_stems = united(into->traces->memory, &into->open_stems, &from.open_stems);
    interner columns = united(into->traces->memory, &into->columns, &from.columns);
    sample before = *into->traces;
    glossary glosses = glossary_copy(scratch, &before.glosses);
    history recorded = into->recorded ? *into->recorded : (history){0};
    fault caught;
    if (fault_guard(NULL, merge, &m, &caught) != LTLEARN_OK) {
        undo(into->traces, &before);
        glossary_restore(&into->traces->glosses, &glosses);
        if (into->recorded) {
            history_undo(into->recorded, &recorded);
            into->store->places.count = recorded.runs.count;
        }
        fault_forward(&caught);
    }
    *into = m.r.file;
    if (from.recorded) {
        history_merge_kinds(into->recorded, from.recorded);
    }
    into->own_names = is_first ? own_names : into->own_names;
    into->open_stems = open_stems;
    into->columns = columns;
    into->nameless |= is_first && from.nameless;
}
