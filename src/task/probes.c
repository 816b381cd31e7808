#include "task/probes.h"

#include <string.h>

#include "base/budget.h"
#include "base/random.h"

enum {

    DRAWS_PER_PROBE = 4 /* short traces are often drawn twice */
};

typedef struct {
    rng dice;
    uint32_t propositions, length;
    size_t words;   /* of a step */
    uint64_t *bits; /* for each step */
} sketchpad;

static void flip(sketchpad *pad, uint32_t step, uint32_t proposition) {
    pad->bits[step * pad->words + proposition / 64] ^= (uint64_t)1 << proposition % 64;
}

/* Each proposition has its own odds, since G and F tell little on even ones. */
static void draw_at_random(sketchpad *pad) {
    static const uint32_t eighths[] = {0, 1, 2, 4, 4, 6, 7, 8};
    for (uint32_t p = 0; p < pad->propositions; p++) {
        uint32_t odds = eighths[random_below(&pad->dice, COUNT_OF(eighths))];
        for (uint32_t step = 0; step < pad->length; step++) {
            if (random_below(&pad->dice, 8) < odds) {
                flip(pad, step, p);
            }
        }
    }
}

/* Formulas that fit are alike on the sample, and a strong one fails on nearly any random trace. */
static void draw_near(sketchpad *pad, const sample *s) {
    const trace *t = &s->traces.items[random_below(&pad->dice, (uint32_t)s->traces.count)];
    uint32_t at = random_below(&pad->dice, 2) ? 0 : random_below(&pad->dice, t->length);
    for (uint32_t step = 0; step < pad->length; step++) {
        const interned *set = &s->letters.keys.items[t->steps[at]];
        memcpy(pad->bits + step * pad->words, set->bytes, set->length);
        at = at + 1 < t->length ? at + 1 : t->loop == NO_LOOP ? at : t->loop;
    }
    uint32_t changed = random_below(&pad->dice, pad->length);
    flip(pad, changed, random_below(&pad->dice, pad->propositions));
}

sample *probes_new(arena *memory, const sample *s, universe over, uint32_t longest) {
    sample *probes = sample_sibling(memory, s);
    sketchpad pad = {.dice = {1}, .propositions = sample_propositions(s)};
    pad.words = (pad.propositions + 63) / 64;
    pad.bits = ARENA_ARRAY(memory, uint64_t, longest * pad.words);
    for (uint32_t i = 0; i < DRAWS_PER_PROBE * PROBES && probes->traces.count < PROBES; i++) {
        budget_poll();
        memset(pad.bits, 0, longest * pad.words * sizeof *pad.bits);
        pad.length = 1 + random_below(&pad.dice, longest);
        if (s->traces.count && i % 3 == 0) {
            draw_near(&pad, s);
        } else {
            draw_at_random(&pad);
        }
        uint32_t steps[LONGEST_PROBE];
        for (uint32_t step = 0; step < pad.length; step++) {
            steps[step] = sample_letter(probes, pad.bits + step * pad.words, pad.words);
        }
        bool finite = over == OVER_BOTH ? i % 2 : over == OVER_FINITE;
        uint32_t loop = finite ? NO_LOOP : random_below(&pad.dice, pad.length);
        sample_add(probes, false, steps, pad.length, loop, NULL, 1);
    }
    return probes;
}
