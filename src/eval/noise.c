#include "eval/noise.h"

#include <string.h>

#include "base/budget.h"
#include "eval/reference.h"

enum {
    POLL_TRACES = 1 << 10
};

static uint64_t count_errors(const sample *s, const bool *verdicts) {
    uint64_t errors = 0;
    for (size_t i = 0; i < s->traces.count; i++) {
        const trace *t = &s->traces.items[i];
        errors += verdicts[i] == t->positive ? 0 : t->repeats;
    }
    return errors;
}

uint64_t noise_errors(arena *scratch, const sample *s, const formula *f) {
    arena *memory = arena_child(scratch);
    uint64_t errors = count_errors(s, reference_verdicts(memory, s, f));
    arena_free(memory);
    return errors;
}

const size_t *noise_occurrences(arena *memory, const sample *s, const formula *f, size_t *count) {
    arena *scratch = arena_child(memory);
    const bool *verdicts = reference_verdicts(scratch, s, f);
    size_t errors = count_errors(s, verdicts);
    size_t *wrong = ARENA_ARRAY(memory, size_t, errors);
    for (size_t i = 0, found = 0; found < errors; i++) {
        uint32_t index = s->occurrences.items[i].trace;
        if (verdicts[index] != s->traces.items[index].positive) {
            wrong[found++] = i;
        }
    }
    arena_free(scratch);
    *count = errors;
    return wrong;
}

const uint32_t *noise_twins(arena *memory, const sample *s) {
    uint32_t *twins = ARENA_ARRAY(memory, uint32_t, s->traces.count);
    for (size_t i = 0; i < s->traces.count; i++) {
        twins[i] = NOT_FOUND;
    }
    if (!s->conflict) {
        return twins;
    }
    arena *scratch = arena_child(memory);
    interner words = {.memory = scratch};
    uint32_t *first = ARENA_ARRAY(scratch, uint32_t, s->traces.count); /* by word */
    uint32_t *key = ARENA_ARRAY(scratch, uint32_t, s->longest + 1);
    for (uint32_t i = 0; i < s->traces.count; i++) {
        if (i % POLL_TRACES == 0) {
            budget_poll();
        }
        const trace *t = &s->traces.items[i];
        key[0] = t->loop;
        memcpy(key + 1, t->steps, t->length * sizeof *key);
        uint32_t known = interner_count(&words);
        uint32_t word = interner_add(&words, key, (t->length + (size_t)1) * sizeof *key);
        if (word == known) {
            first[word] = i;
        } else {
            twins[i] = first[word];
            twins[first[word]] = i;
        }
    }
    arena_free(scratch);
    return twins;
}

noise_budget noise_budget_new(arena *memory, const sample *s, uint64_t max_errors) {
    uint32_t *weights = ARENA_ARRAY(memory, uint32_t, s->traces.count);
    noise_budget net = {.weights = weights,
                        .slack = max_errors < SAMPLE_MOST_TRACES ? (int64_t)max_errors
                                                                 : SAMPLE_MOST_TRACES};
    arena *scratch = arena_child(memory);
    const uint32_t *twins = noise_twins(scratch, s);
    for (uint32_t i = 0; i < s->traces.count; i++) {
        uint32_t own = s->traces.items[i].repeats;
        uint32_t other = twins[i] == NOT_FOUND ? 0 : s->traces.items[twins[i]].repeats;
        weights[i] = own > other ? own - other : 0;
        net.weightless += !weights[i];
        net.slack -= twins[i] < i ? own - weights[i] : 0;
    }
    arena_free(scratch);
    return net;
}

uint64_t noise_unavoidable(arena *scratch, const sample *s) {
    if (!s->conflict) {
        return 0;
    }
    arena *memory = arena_child(scratch);
    int64_t slack = noise_budget_new(memory, s, 0).slack;
    arena_free(memory);
    return (uint64_t)-slack;
}
