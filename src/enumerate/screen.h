/* The screen: one small batch of probes and of the sample's shortest traces, on which most formulas
 * are seen not to be wanted. */
#ifndef LTLEARN_ENUMERATE_SCREEN_H
#define LTLEARN_ENUMERATE_SCREEN_H

#include "eval/batch.h"
#include "eval/batched_sample.h"
#include "task/task.h"

enum {
    SCREEN_STRIPS = 2,
    SCREEN_WORDS = SCREEN_STRIPS * STRIP_WORDS,
    SCREEN_LANES = SCREEN_STRIPS * STRIP_LANES
};

typedef struct screen_row {
    strip strips[SCREEN_STRIPS];
} screen_row;

typedef struct screen {
    const task *job;
    const trace_batch *batch;
    screen_row positive, negative; /* the lanes of the sample's traces */
    screen_row demanded, refused;  /* those on which every wanted formula is true, and false */
    const batched_sample *whole;

} screen;

screen screen_new(arena *memory, const task *job);

/* From now on, only formulas that may imply this one are wanted. NULL lifts that. */
void screen_set_ceiling(arena *scratch, screen *s, const formula *ceiling);

/* The values of a signature at the first steps. */
static inline screen_row screen_verdicts(const screen *s, const uint64_t *signature) {
    screen_row row = {0};
    const strip *values = (const strip *)signature;
    const strip *start = (const strip *)s->batch->start;
    for (size_t at = 0; at < (size_t)s->batch->rows * SCREEN_STRIPS; at += SCREEN_STRIPS) {
        for (size_t i = 0; i < SCREEN_STRIPS; i++) {
            row.strips[i] |= values[at + i] & start[at + i];
        }
    }
    return row;
}

static inline bool screen_rows_are_equal(const screen_row *a, const screen_row *b) {
    strip differences = {0};
    for (size_t i = 0; i < SCREEN_STRIPS; i++) {
        differences |= a->strips[i] ^ b->strips[i];
    }
    return !strip_any(differences);
}

/* Whether a formula with these verdicts may be wanted. */
bool screen_passes(const screen *s, const screen_row *verdicts);

/* Whether a formula that has passed makes no more errors on the whole sample than are allowed. */
bool screen_confirms(arena *scratch, const screen *s, const formula *f);

#endif
