#include "generate/generate.h"

/* The tries for each trace at which guessing is still cheaper than the next method. */
enum {
    TRIES_BEFORE_WALKING = 8,
    TRIES_BEFORE_SOLVING = 256
};

static void fill_class(collector *c) {
    unsigned methods = c->order->methods;
    if (methods & METHOD_GUESS) {
        guess_traces(c, TRIES_BEFORE_WALKING);
    }
    if (collector_is_full(c) || ((methods & METHOD_WALK) && walk_traces(c))) {
        return;
    }
    if (methods & METHOD_GUESS) {
        guess_traces(c, TRIES_BEFORE_SOLVING);
    }
    solve_traces(c);
}

sample *generate_sample(arena *memory, const sample_order *order) {
    sample *traces = sample_new(memory);
    for (int positive = 1; positive >= 0; positive--) {
        if (order->wanted[positive] > 0) {
            arena *scratch = arena_child(memory);
            fill_class(collector_new(scratch, order, positive, traces));
            arena_free(scratch);
        }
    }
    return traces;
}

static void shuffle(rng *dice, uint32_t *items, uint32_t count) {
    for (; count > 1; count--) {
        uint32_t other = random_below(dice, count);
        uint32_t last = items[count - 1];
        items[count - 1] = items[other];
        items[other] = last;
    }
}

/* Writes the steps that the trace was given with, in the letters of the other sample. */
static void spell(const trace *word, uint32_t length, const uint32_t *letters, uint32_t *steps) {
    for (uint32_t i = 0; i < length; i++) {
        steps[i] =
            i < word->length ? letters[word->steps[i]] : steps[i - (word->length - word->loop)];
    }
}

void generate_deal(arena *scratch, const sample *from, size_t flips, uint64_t seed, sample *to) {
    uint32_t count = (uint32_t)from->occurrences.count;
    uint32_t *order = ARENA_ARRAY(scratch, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        order[i] = i;
    }
    rng dice = {~seed};
    shuffle(&dice, order, count);
    bool *flipped = ARENA_ARRAY(scratch, bool, count);
    for (size_t i = 0; i < flips; i++) {
        flipped[order[i]] = true;
    }
    shuffle(&dice, order, count);

    uint32_t *letters = ARENA_ARRAY(scratch, uint32_t, interner_count(&from->letters));
    for (uint32_t i = 0; i < interner_count(&from->letters); i++) {
        interned set = from->letters.keys.items[i];
        letters[i] = sample_letter(to, set.bytes, set.length / sizeof(uint64_t));
    }
    uint32_t *steps = ARENA_ARRAY(scratch, uint32_t, from->longest);
    for (int positive = 1; positive >= 0; positive--) {
        for (uint32_t i = 0; i < count; i++) {
            occurrence given = from->occurrences.items[order[i]];
            const trace *word = &from->traces.items[given.trace];
            if ((word->positive != flipped[order[i]]) == positive) {
                spell(word, given.length, letters, steps);
                sample_add(to, positive, steps, given.length, given.loop, NULL,
                           to->occurrences.count + 1);
            }
        }
    }
}
