#include "format/merge.h"

#include "variables/coverage.h"
#include "variables/finder.h"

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
    return may_match &&
                   gloss_read_normal(m->r.scratch, gloss_of(&from->glosses, index),
                                     interner_string(&from->names, index), &m->known.finder, &e)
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
    m->known = (gloss_index){&m->task->names, &m->task->glosses, m->r.scratch,
                             .finder = task_finder(&m->r.file)};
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

void merge_traces(merger *m, const char *origin) {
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
