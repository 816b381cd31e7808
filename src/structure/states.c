#include "structure/states.h"

#include "eval/reference.h"

typedef VEC(uint32_t) letter_list;

typedef struct {
    attempt *a;
    const formula *f;
    uint32_t node;
    uint32_t *seen; /* by letter: the mark of the last list that took it */
} gatherer;

enum {
    ALLOWED = 1 /* the mark of the positive traces; each negative one has a greater one */
};

static void gather(const gatherer *g, const trace *t, uint32_t mark, letter_list *letters) {
    arena *scratch = arena_child(g->a->memory);
    size_t nodes = g->f ? g->f->count : 1;
    bool *values = ARENA_ARRAY(scratch, bool, nodes * t->length);
    if (g->f) {
        reference_values(g->a->job->traces, t, g->f, values);
    }
    for (uint32_t step = 0; step < t->length; step++) {
        uint32_t *seen = &g->seen[t->steps[step]];
        if (!values[(size_t)g->node * t->length + step] && *seen != ALLOWED && *seen != mark) {
            *seen = mark;
            VEC_PUSH(g->a->memory, *letters, t->steps[step]);
        }
    }
    arena_free(scratch);
    attempt_spend(g->a, 100 + 4 * nodes * t->length);
}

static void place(attempt *a, const state_table *t, letter_list letters, size_t first,
                  uint64_t *all, uint64_t *holds) {
    for (size_t i = 0; i < letters.count; i++) {
        uint64_t bit = (uint64_t)1 << i % 64;
        all[first + i / 64] |= bit;
        for (uint32_t p = 0; p < t->literals / 2; p++) {
            size_t literal = 2 * p + !letter_has(a->job->traces, letters.items[i], p);
            holds[literal * t->words + first + i / 64] |= bit;
        }
        attempt_spend(a, t->literals);
    }
}

state_table states_new(attempt *a, const formula *f, uint32_t node) {
    const sample *s = a->job->traces;
    gatherer g = {a, f, node, ARENA_ARRAY(a->memory, uint32_t, interner_count(&s->letters))};
    state_table t = {.literals = 2 * sample_propositions(s)};
    letter_list allowed = {0};
    letter_list suspects = {0};
    for (const trace *each = s->traces.items; each < s->traces.items + s->traces.count; each++) {
        if (each->positive) {
            gather(&g, each, ALLOWED, &allowed);
        }
    }
    for (const trace *each = s->traces.items; each < s->traces.items + s->traces.count; each++) {
        if (!each->positive) {
            gather(&g, each, ALLOWED + ++t.negatives, &suspects);
        }
        while (t.owners.count < suspects.count) {
            VEC_PUSH(a->memory, t.owners, t.negatives - 1);
        }
    }
    t.allowed_words = allowed.count / 64 + 1;
    t.words = t.allowed_words + (suspects.count + 63) / 64;
    t.negative_words = t.negatives / 64 + 1;
    uint64_t *all = ARENA_ARRAY(a->memory, uint64_t, t.words);
    uint64_t *holds = ARENA_ARRAY(a->memory, uint64_t, t.words * t.literals);
    place(a, &t, allowed, 0, all, holds);
    place(a, &t, suspects, t.allowed_words, all, holds);
    t.all = all;
    t.holds = holds;
    return t;
}

void states_blame(const state_table *t, size_t word, uint64_t suspects, uint64_t *rejected) {
    for (; suspects; suspects &= suspects - 1) {
        uint32_t owner =
            t->owners.items[64 * (word - t->allowed_words) + (size_t)__builtin_ctzll(suspects)];
        rejected[owner / 64] |= (uint64_t)1 << owner % 64;
    }
}
