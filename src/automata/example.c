#include "automata/example.h"

#include <string.h>

#include "base/budget.h"
#include "eval/reference.h"

enum {
    VALUES_PER_STEP = 8, /* of a node at a step, that cost as much as one step of effort */
    SHRINKING_STEPS = 1 << 18
};

example example_new(arena *memory, const formula *f, uint32_t length, uint32_t loop) {
    size_t words = 1;
    for (uint32_t i = 0; i < f->count; i++) {
        if (f->nodes[i].op == OP_ATOM && f->nodes[i].left / 64 >= words) {
            words = f->nodes[i].left / 64 + 1;
        }
    }
    return (example){ARENA_ARRAY(memory, uint64_t, (length * words)), words, length, loop};
}

trace example_trace(arena *memory, sample *s, const example *e) {
    uint32_t *steps = ARENA_ARRAY(memory, uint32_t, e->length);
    for (uint32_t step = 0; step < e->length; step++) {
        steps[step] = sample_letter(s, e->bits + step * e->words, e->words);
    }
    return (trace){.steps = steps, .length = e->length, .loop = e->loop};
}

bool example_satisfies(arena *scratch, const example *e, const formula *f) {
    arena *memory = arena_child(scratch);
    sample *letters = sample_new(memory);
    trace word = example_trace(memory, letters, e);
    bool holds = reference_holds(memory, letters, &word, f);
    arena_free(memory);
    return holds;
}

typedef struct {
    arena *memory;
    const formula *f;
    example *best;
    example trial;
    uint64_t steps;
    bool changed;
} shrinker;

static bool has_time(const shrinker *s) {
    return s->steps < SHRINKING_STEPS;
}

/* Makes the trial the best example without `count` of its steps. */
static void cut(shrinker *s, uint32_t from, uint32_t count) {
    const example *e = s->best;
    size_t bytes = e->words * sizeof *e->bits;
    memcpy(s->trial.bits, e->bits, from * bytes);
    memcpy(s->trial.bits + from * e->words, e->bits + (from + count) * e->words,
           (e->length - from - count) * bytes);
    s->trial.length = e->length - count;
    s->trial.loop = e->loop;
    if (e->loop != NO_LOOP && e->loop > from) {
        s->trial.loop = e->loop >= from + count ? e->loop - count : from;
    }
}

static bool adopt_if_fit(shrinker *s) {
    budget_poll();
    s->steps += (s->f->count + s->trial.words) * s->trial.length / VALUES_PER_STEP + 1;
    if (!example_satisfies(s->memory, &s->trial, s->f)) {
        return false;
    }
    memcpy(s->best->bits, s->trial.bits, s->trial.length * s->trial.words * sizeof(uint64_t));
    s->best->length = s->trial.length;
    s->best->loop = s->trial.loop;
    s->changed = true;
    return true;
}

/* A lasso that loses its end may loop back to any step. */
static bool drop(shrinker *s, uint32_t from, uint32_t count) {
    cut(s, from, count);
    if (s->trial.loop == NO_LOOP || from < s->trial.length) {
        return adopt_if_fit(s);
    }
    for (s->trial.loop = from; has_time(s) && s->trial.loop-- > 0;) {
        if (adopt_if_fit(s)) {
            return true;
        }
    }
    return false;
}

static void drop_steps(shrinker *s) {
    for (uint32_t count = s->best->length / 2; count > 0; count /= 2) {
        uint32_t from = 0;
        while (has_time(s) && count < s->best->length && from + count <= s->best->length) {
            from += !drop(s, from, count);
        }
    }
}

static void drop_propositions(shrinker *s) {
    for (size_t word = 0; word < s->best->length * s->best->words; word++) {
        for (uint64_t rest = s->best->bits[word]; rest && has_time(s); rest &= rest - 1) {
            cut(s, 0, 0);
            s->trial.bits[word] ^= rest & -rest;
            adopt_if_fit(s);
        }
    }
}

/* The shortest spelling of a word is a prefix of every other. */
static void normalise(arena *memory, example *e) {
    sample *s = sample_new(memory);
    if (e->length <= SAMPLE_MOST_STEPS) {
        sample_add(s, true, example_trace(memory, s, e).steps, e->length, e->loop, NULL, 0);
        e->length = s->traces.items[0].length;
        e->loop = s->traces.items[0].loop;
    }
}

uint64_t example_shrink(arena *scratch, example *e, const formula *f) {
    arena *memory = arena_child(scratch);
    shrinker s = {memory, f, e, example_new(memory, f, e->length, e->loop), 0, true};
    while (s.changed && has_time(&s)) {
        s.changed = false;
        normalise(memory, e);
        drop_steps(&s);
        drop_propositions(&s);
    }
    arena_free(memory);
    return s.steps;
}
