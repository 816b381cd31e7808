/* Adding the traces of a further file to one class of a task. */
#include <string.h>

#include "format/read_task.h"
#include "read/reader.h"

typedef struct {
    reader r; /* its file is the task that grows */
    const task_file *from;
} merger;

/* The names of the task's first file count too, although the option `names` has replaced them. */
static uint32_t proposition_for(merger *m, uint32_t index) {
    interner *names = &m->r.file.traces->names;
    if (m->from->nameless && index < interner_count(names)) {
        return index;
    }
    const interned *name = &m->from->traces->names.keys.items[index];
    uint32_t own = interner_find(&m->r.file.own_names, name->bytes, name->length);
    uint32_t found = own != NOT_FOUND ? own : interner_add(names, name->bytes, name->length);
    if (m->from->nameless && found != index) {
        fault_raise(LTLEARN_BAD_INPUT, "%s:1:1: column %u needs a name, since '%s' is taken",
                    m->r.in->origin, index + 1, (const char *)name->bytes);
    }
    return found;
}

static const uint32_t *translate_letters(merger *m) {
    const sample *from = m->from->traces;
    reader *r = &m->r;
    uint32_t *propositions = ARENA_ARRAY(r->scratch, uint32_t, sample_propositions(from));
    for (uint32_t p = 0; p < sample_propositions(from); p++) {
        propositions[p] = proposition_for(m, p);
    }
    uint32_t *letters = ARENA_ARRAY(r->scratch, uint32_t, interner_count(&from->letters));
    for (uint32_t letter = 0; letter < interner_count(&from->letters); letter++) {
        const interned *set = &from->letters.keys.items[letter];
        const uint64_t *bits = set->bytes;
        for (size_t word = 0; word < set->length / sizeof *bits; word++) {
            for (uint64_t rest = bits[word]; rest; rest &= rest - 1) {
                reader_set(r, propositions[64 * word + (size_t)__builtin_ctzll(rest)]);
            }
        }
        letters[letter] = reader_take_letter(r);
    }
    return letters;
}

static void merge(void *data) {
    merger *m = data;
    reader *r = &m->r;
    const sample *from = m->from->traces;
    sample *into = r->file.traces;
    const char *origin = arena_string(into->memory, r->in->origin, strlen(r->in->origin));
    const uint32_t *letters = translate_letters(m);
    for (size_t i = 0; i < from->occurrences.count; i++) {
        occurrence given = from->occurrences.items[i];
        const trace *word = &from->traces.items[given.trace];
        /* A lasso is unrolled to the length that it was given with, which the sample records. */
        r->steps.count = 0;
        for (uint32_t step = 0, at = 0; step < given.length; step++) {
            reader_add_step(r, letters[word->steps[at]]);
            at = at + 1 < word->length ? at + 1 : word->loop;
        }
        sample_add(into, word->positive, r->steps.items, given.length, given.loop, origin,
                   given.line);
        into->occurrences.items[into->occurrences.count - 1].column = given.column;
    }
}

/* `before` is a shallow copy, of which only the counts are still good. */
static void undo(sample *s, const sample *before) {
    while (s->occurrences.count > before->occurrences.count) {
        s->traces.items[s->occurrences.items[--s->occurrences.count].trace].repeats--;
    }
    s->traces.count = before->traces.count;
    interner_truncate(&s->names, interner_count(&before->names));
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

void read_class(arena *scratch, const source *in, const read_options *options, task_file *into) {
    bool is_first = sample_propositions(into->traces) == 0;
    read_options chosen = *options;
    chosen.names = is_first ? options->names : NULL;
    task_file from = read_task(scratch, in, &chosen);
    merger m = {{.scratch = scratch, .in = in, .options = options, .file = *into}, &from};
    if (has_more_than_traces(&from)) {
        reader_note(&m.r, 0,
                    "only the traces of a class's file count, and not its operators, "
                    "bound or constraints");
    }
    interner own_names = {.memory = into->traces->memory};
    if (is_first) {
        interner_add_all(&own_names, &from.own_names);
    }
    interner open_stems = into->open_stems;
    if (!has_all(&open_stems, &from.open_stems)) {
        open_stems = (interner){.memory = into->traces->memory};
        interner_add_all(&open_stems, &into->open_stems);
        interner_add_all(&open_stems, &from.open_stems);
    }
    sample before = *into->traces;
    fault caught;
    if (fault_guard(NULL, merge, &m, &caught) != LTLEARN_OK) {
        undo(into->traces, &before);
        fault_forward(&caught);
    }
    into->own_names = is_first ? own_names : into->own_names;
    into->open_stems = open_stems;
}
