/* Adding the traces of a further file to one class of a task, or to a sibling of its sample. */
#include <string.h>

#include "format/read_task.h"
#include "ltl/expression_parse.h"
#include "read/reader.h"
#include "variables/replay.h"
#include "variables/store.h"

typedef struct {
    reader r; /* its file is the task that grows */
    const task_file *from;
    const sample *task; /* with the glosses, which a sibling lacks */
    gloss_index known;
    bool shares_names;
} merger;

static bool read_gloss(const merger *m, const sample *s, uint32_t p, expression *read) {
    return gloss_read(m->r.scratch, gloss_of(&s->glosses, p), interner_string(&s->names, p), NULL,
                      read);
}

/* Between files without values, `mode_heat` and "mode = heat" are two propositions, as released. */
static uint32_t find_by_meaning(merger *m, uint32_t index) {
    const sample *from = m->from->traces;
    expression e;
    bool may_match = m->r.file.store || m->r.options->is_sibling ||
                     gloss_of(&from->glosses, index).form != GLOSS_NAME;
    return may_match && read_gloss(m, from, index, &e) && !expression_normalise(&e)
               ? gloss_find(&m->known, &e)
               : NOT_FOUND;
}

/* The names of the task's first file count too, although the option `names` has replaced them. A
 * sibling gets no new one, and then this is NOT_FOUND. */
static uint32_t proposition_for(merger *m, uint32_t index) {
    interner *names = &m->r.file.traces->names;
    bool is_closed = m->r.options->is_sibling;
    if (m->from->nameless && (index < interner_count(names) || is_closed)) {
        return index < interner_count(names) ? index : NOT_FOUND;
    }
    const interned *name = &m->from->traces->names.keys.items[index];
    uint32_t found = interner_find(&m->r.file.own_names, name->bytes, name->length);
    found = found != NOT_FOUND ? found : interner_find(names, name->bytes, name->length);
    found = found != NOT_FOUND ? found : find_by_meaning(m, index);
    found =
        found != NOT_FOUND || is_closed ? found : interner_add(names, name->bytes, name->length);
    if (m->from->nameless && found != index) {
        fault_raise(LTLEARN_BAD_INPUT, "%s:1:1: column %u needs a name, since '%s' is taken",
                    m->r.in->origin, index + 1, (const char *)name->bytes);
    }
    return found;
}

/* A name that a file lacks is false there, but a comparison need not be. */
static void require_comparisons(const merger *m, const bool *is_shared, uint32_t count) {
    coverage covered = coverage_of(m->r.scratch, m->from);
    for (uint32_t p = 0; p < count; p++) {
        expression e;
        if (!is_shared[p] && gloss_of(&m->task->glosses, p).form != GLOSS_NAME &&
            read_gloss(m, m->task, p, &e)) {
            coverage_require(&covered, &e, false);
        }
    }
}

static void take_gloss(const merger *m, coverage *earlier, uint32_t index, uint32_t proposition) {
    sample *into = m->r.file.traces;
    gloss given = gloss_of(&m->from->traces->glosses, index);
    expression e;
    if (proposition >= earlier->propositions && given.form != GLOSS_NAME &&
        read_gloss(m, m->from->traces, index, &e)) {
        coverage_require(earlier, &e, false);
    }
    if (given.definition && !gloss_of(&into->glosses, proposition).definition) {
        glossary_set(into->memory, &into->glosses, proposition, given);
    }
}

static const uint32_t *match_propositions(merger *m) {
    uint32_t count = sample_propositions(m->from->traces);
    uint32_t glossed = (uint32_t)m->task->glosses.count;
    uint32_t *propositions = ARENA_ARRAY(m->r.scratch, uint32_t, count);
    bool *is_shared = ARENA_ARRAY(m->r.scratch, bool, glossed);
    coverage earlier =
        m->r.options->is_sibling ? (coverage){0} : coverage_of(m->r.scratch, &m->r.file);
    m->known = (gloss_index){&m->task->names, &m->task->glosses, .memory = m->r.scratch};
    m->shares_names = count == 0;
    for (uint32_t p = 0; p < count; p++) {
        propositions[p] = proposition_for(m, p);
        m->shares_names |= propositions[p] != NOT_FOUND;
        if (propositions[p] < glossed) {
            is_shared[propositions[p]] = true;
        }
        if (!m->r.options->is_sibling) {
            take_gloss(m, &earlier, p, propositions[p]);
        }
    }
    require_comparisons(m, is_shared, m->shares_names ? glossed : 0);
    return propositions;
}

/* reader_set ignores NOT_FOUND. */
static const uint32_t *translate_letters(merger *m) {
    const sample *from = m->from->traces;
    reader *r = &m->r;
    const uint32_t *propositions = match_propositions(m);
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

static void merge_traces(merger *m, const char *origin) {
    reader *r = &m->r;
    const sample *from = m->from->traces;
    sample *into = r->file.traces;
    const uint32_t *letters = translate_letters(m);
    for (size_t i = 0; i < from->occurrences.count; i++) {
        occurrence given = from->occurrences.items[i];
        VEC_RESERVE(r->scratch, r->steps, given.length);
        sample_unroll(from, &given, r->steps.items);
        for (uint32_t step = 0; step < given.length; step++) {
            r->steps.items[step] = letters[r->steps.items[step]];
        }
        sample_add(into, from->traces.items[given.trace].positive, r->steps.items, given.length,
                   given.loop, origin, given.line);
        into->occurrences.items[into->occurrences.count - 1].column = given.column;
    }
}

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
    history recorded = into->recorded ? *into->recorded : (history){0};
    fault caught;
    if (fault_guard(NULL, merge, &m, &caught) != LTLEARN_OK) {
        undo(into->traces, &before);
        if (into->recorded) {
            history_undo(into->recorded, &recorded);
            into->store->places.count = recorded.runs.count;
        }
        fault_forward(&caught);
    }
    *into = m.r.file;
    into->own_names = is_first ? own_names : into->own_names;
    into->open_stems = open_stems;
    into->columns = columns;
    into->nameless |= is_first && from.nameless;
}

/* A table is to evaluate all that the task's propositions stand for. */
static void find_mentions(const void *data, mention_list *found) {
    const sample *s = data;
    interner_add_all(&found->words, &s->names);
    for (uint32_t p = 0; p < s->glosses.count; p++) {
        gloss given = s->glosses.items[p];
        expression e;
        if (given.form != GLOSS_NAME &&
            expression_of_name(found->memory,
                               given.definition ? given.definition : interner_string(&s->names, p),
                               &e)) {
            VEC_PUSH(found->memory, found->comparisons, e);
        }
    }
}

/* An action, or a field that comes and goes in the task's own runs, may well be absent. */
static bool is_needed(const task_file *task, const char *variable) {
    uint32_t v = task->store ? interner_find(&task->recorded->variables, variable, strlen(variable))
                             : NOT_FOUND;
    return v == NOT_FOUND ||
           (task->recorded->kinds.items[v] <= VARIABLE_BIT && !task->store->profile.of[v].has_gap);
}

static bool uses_variable(const expression *e, const history *h) {
    bool found = false;
    for (const expr_node *node = e->nodes.items; node < e->nodes.items + e->nodes.count; node++) {
        found |=
            node->kind == EXPR_VARIABLE &&
            interner_find(&h->variables, node->value.text, strlen(node->value.text)) != NOT_FOUND;
    }
    return found;
}

/* Returns a variable that is missing, or NULL. */
static const char *replay_sibling(merger *m, const task_file *task, const char *origin) {
    const history *h = m->from->recorded;
    uint32_t count = sample_propositions(task->traces);
    const proposition_test *tests = replay_tests(m->r.scratch, task, h);
    const char *missing = NULL;
    for (uint32_t p = 0; p < count; p++) {
        m->shares_names |= uses_variable(&tests[p].condition, h);
        if (!missing && tests[p].missing && is_needed(task, tests[p].missing)) {
            missing = tests[p].missing;
        }
    }
    replay *r = replay_new(m->r.scratch, h, tests, count, m->r.file.traces);
    for (size_t i = 0; i < h->runs.count; i++) {
        recorded_run run = h->runs.items[i];
        run.origin = origin;
        replay_run(r, &run);
    }
    return missing;
}

sample *read_sibling(arena *memory, const source *in, const read_options *options,
                     const task_file *task, bool *shares_names, const char **missing) {
    arena *scratch = arena_child(memory);
    read_options chosen = *options;
    chosen.names = NULL;
    chosen.note = NULL;
    chosen.label = CLASS_POSITIVE;
    chosen.is_sibling = chosen.skip_operators = true;
    chosen.find_mentions = find_mentions;
    chosen.mention_data = task->traces;
    task_file from = read_file(scratch, in, &chosen);
    merger m = {{.scratch = scratch, .in = in, .options = &chosen, .file = *task},
                &from,
                .task = task->traces};
    m.r.file.traces = sample_sibling(memory, task->traces);
    const char *origin = arena_string(memory, in->origin, strlen(in->origin));
    const char *lacked = NULL;
    if (from.recorded) {
        lacked = replay_sibling(&m, task, origin);
    } else {
        merge_traces(&m, origin);
    }
    *shares_names = m.shares_names;
    *missing = lacked ? arena_string(memory, lacked, strlen(lacked)) : NULL;
    arena_free(scratch);
    return m.r.file.traces;
}
