#include "sample/sample.h"

#include <string.h>

#include "base/budget.h"
#include "base/text.h"

/* A word's key is its label, its loop, then its steps. */
enum {
    KEY_LABEL,
    KEY_LOOP,
    KEY_STEPS
};

enum {
    POLL_WORK = 1 << 16, /* steps, or words of letters */
    CALL_WORK = 8
};

sample *sample_new(arena *memory) {
    sample *s = ARENA_NEW(memory, sample);
    s->memory = s->names.memory = s->letters.memory = s->words.memory = memory;
    return s;
}

static void spend(sample *s, size_t work) {
    s->unpolled += CALL_WORK + work;
    if (s->unpolled >= POLL_WORK) {
        s->unpolled = 0;
        budget_poll();
    }
}

static noreturn void refuse(const char *origin, size_t line, const char *whole, int most,
                            const char *parts) {
    fault_raise(LTLEARN_BAD_INPUT, "%s%s%zu: a %s can have at most %d %s",
                origin ? origin : "trace", origin ? ":" : " ", line, whole, most, parts);
}

void sample_require_room(size_t propositions, size_t steps, const char *origin, size_t line) {
    if (propositions > SAMPLE_MOST_PROPOSITIONS) {
        refuse(origin, line, "sample", SAMPLE_MOST_PROPOSITIONS, "propositions");
    }
    if (steps > SAMPLE_MOST_STEPS) {
        refuse(origin, line, "trace", SAMPLE_MOST_STEPS, "steps");
    }
}

void sample_require_traces(size_t traces, const char *origin, size_t line) {
    if (traces > SAMPLE_MOST_TRACES) {
        refuse(origin, line, "sample", SAMPLE_MOST_TRACES, "traces");
    }
}

uint32_t sample_letter(sample *s, const uint64_t *bits, size_t words) {
    spend(s, words);
    while (words > 0 && bits[words - 1] == 0) {
        words--;
    }
    return interner_add(&s->letters, bits, words * sizeof *bits);
}

static bool has_period(const uint32_t *steps, uint32_t length, uint32_t period) {
    return memcmp(steps, steps + period, (size_t)(length - period) * sizeof *steps) == 0;
}

/* The periods that divide the length are the multiples of the shortest, so dividing out one prime
 * at a time finds it. */
static uint32_t shortest_period(const uint32_t *steps, uint32_t length) {
    uint32_t period = length;
    for (uint32_t rest = length, prime = 2; rest > 1; prime++) {
        if ((uint64_t)prime * prime > rest) {
            prime = rest;
        }
        for (; rest % prime == 0; rest /= prime) {
            if (has_period(steps, period, period / prime)) {
                period /= prime;
            }
        }
    }
    return period;
}

static void normalise(const uint32_t *steps, uint32_t *length, uint32_t *loop) {
    if (*loop == NO_LOOP) {
        return;
    }
    *length = *loop + shortest_period(steps + *loop, *length - *loop);
    while (*loop > 0 && steps[*loop - 1] == steps[*length - 1]) {
        --*loop;
        --*length;
    }
}

/* Finds the word among the traces of its class, or adds it. */
static uint32_t intern_word(sample *s, trace word) {
    size_t key_length = (size_t)word.length + KEY_STEPS;
    VEC_RESERVE(s->words.memory, s->key, key_length);
    VEC_RESERVE(s->words.memory, s->traces, s->traces.count + 1);
    uint32_t *key = s->key.items;
    key[KEY_LABEL] = word.positive;
    key[KEY_LOOP] = word.is_prefix ? OPEN_END : word.loop;
    memcpy(key + KEY_STEPS, word.steps, word.length * sizeof *key);
    uint32_t index = interner_add(&s->words, key, key_length * sizeof *key);
    if (index < s->traces.count) {
        return index;
    }
    word.steps = (const uint32_t *)s->words.keys.items[index].bytes + KEY_STEPS;
    s->traces.items[s->traces.count++] = word;

    key[KEY_LABEL] = !word.positive;
    s->conflict |= interner_find(&s->words, key, key_length * sizeof *key) != NOT_FOUND;
    return index;
}

uint32_t sample_add(sample *s, bool positive, const uint32_t *steps, uint32_t length, uint32_t loop,
                    const char *origin, size_t line) {
    sample_require_room(sample_propositions(s), length, origin, line);
    sample_require_traces(s->occurrences.count + 1, origin, line);
    spend(s, length);
    VEC_RESERVE(s->memory, s->occurrences, s->occurrences.count + 1);
    bool is_prefix = loop == OPEN_END;
    trace word = {steps,    length,   is_prefix ? NO_LOOP : loop, 0, (uint32_t)s->occurrences.count,
                  positive, is_prefix};
    normalise(steps, &word.length, &word.loop);
    uint32_t index = intern_word(s, word);
    s->traces.items[index].repeats++;
    s->occurrences.items[s->occurrences.count++] =
        (occurrence){origin, line, index, length, loop, 0};
    ++*(positive ? &s->positives : &s->negatives);
    s->prefixes += is_prefix;
    s->longest = length > s->longest ? length : s->longest;
    return index;
}

void sample_unroll(const sample *s, const occurrence *given, uint32_t *steps) {
    const trace *word = &s->traces.items[given->trace];
    for (uint32_t step = 0, at = 0; step < given->length; step++) {
        steps[step] = word->steps[at];
        at = at + 1 < word->length ? at + 1 : word->loop;
    }
}

void sample_replace_traces(sample *s, const sample *fresh) {
    if (s->words.memory != s->memory) {
        arena_free(s->words.memory);
    }
    s->letters = fresh->letters;
    s->words = fresh->words;
    s->traces = fresh->traces;
    s->key = fresh->key;
    s->conflict = fresh->conflict;
    for (size_t i = 0; i < s->occurrences.count; i++) {
        s->occurrences.items[i].trace = fresh->occurrences.items[i].trace;
    }
}

void sample_truncate_names(sample *s, uint32_t count) {
    interner_truncate(&s->names, count);
    s->glosses.count = s->glosses.count < count ? s->glosses.count : count;
}

const char *occurrence_place(arena *memory, const occurrence *given) {
    if (given->column) {
        return text_format(memory, "%s:%zu:%u", given->origin, given->line, given->column);
    }
    return given->origin ? text_format(memory, "%s:%zu", given->origin, given->line)
                         : text_format(memory, "trace %zu", given->line);
}

const char *sample_place(arena *memory, const sample *s, uint32_t index) {
    return occurrence_place(memory, &s->occurrences.items[s->traces.items[index].first]);
}

sample *sample_sibling(arena *memory, const sample *s) {
    sample *sibling = sample_new(memory);
    interner_add_all(&sibling->names, &s->names);
    return sibling;
}

trace sample_respell(arena *memory, sample *to, const sample *from, trace word) {
    uint32_t *steps = ARENA_ARRAY(memory, uint32_t, word.length);
    for (uint32_t step = 0; step < word.length; step++) {
        const interned *set = &from->letters.keys.items[word.steps[step]];
        steps[step] = sample_letter(to, set->bytes, set->length / sizeof(uint64_t));
    }
    word.steps = steps;
    return word;
}

uint32_t sample_adopt(sample *to, const sample *from, const trace *t, bool positive) {
    arena *scratch = arena_child(to->memory);
    trace word = sample_respell(scratch, to, from, *t);
    uint32_t index = sample_add(to, positive, word.steps, word.length, word.loop, NULL, 1);
    arena_free(scratch);
    return index;
}
