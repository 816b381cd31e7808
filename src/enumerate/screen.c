#include "enumerate/screen.h"

#include "task/probes.h"

enum {
    LANES_PER_CLASS = 56,
    SHORT_TRACE = 24 /* steps; every signature is as high as the longest trace */
};

static void mark(screen_row *row, uint32_t lane) {
    row->strips[lane / STRIP_LANES][lane % STRIP_LANES / 64] |= (uint64_t)1 << lane % 64;
}

/* Returns how many lanes the sample's traces take. */
static uint32_t place_sample(arena *memory, screen *s, sample *shown, uint32_t *lanes) {
    const sample *whole = s->job->traces;
    const uint32_t *order = traces_by_length(memory, whole);
    uint32_t taken[2] = {0};
    uint32_t count = 0;
    for (size_t i = 0; i < whole->traces.count; i++) {
        const trace *t = &whole->traces.items[order[i]];
        if (t->length > SHORT_TRACE + whole->traces.items[order[0]].length) {
            break;
        }
        if (taken[t->positive] < LANES_PER_CLASS) {
            taken[t->positive]++;
            mark(t->positive ? &s->positive : &s->negative, count);
            lanes[count++] = sample_adopt(shown, whole, t, t->positive);
        }
    }
    return count;
}

screen screen_new(arena *memory, const task *job) {
    const sample *probes = probes_new(memory, job->traces, job->over, SHORT_PROBE);
    screen s = {.job = job};
    sample *shown = sample_sibling(memory, job->traces);
    uint32_t lanes[SCREEN_LANES];
    uint32_t placed = place_sample(memory, &s, shown, lanes);
    for (uint32_t lane = placed; lane < SCREEN_LANES; lane++) {
        const trace *t = &probes->traces.items[(lane - placed) % probes->traces.count];
        lanes[lane] = sample_adopt(shown, probes, t, false);
    }
    s.batch = batch_new(memory, shown, lanes, SCREEN_LANES);
    if (placed < job->traces->traces.count || job->max_errors) {
        s.whole = batched_new(memory, job->traces, job->max_errors);
    }

    screen_set_ceiling(memory, &s, NULL);
    return s;
}

void screen_set_ceiling(arena *scratch, screen *s, const formula *ceiling) {
    s->demanded = s->job->max_errors ? (screen_row){0} : s->positive;
    s->refused = s->job->max_errors ? (screen_row){0} : s->negative;
    if (!ceiling) {
        return;
    }
    arena *memory = arena_child(scratch);
    screen_row allowed = screen_verdicts(s, batch_evaluate(memory, s->batch, ceiling));
    for (size_t i = 0; i < SCREEN_STRIPS; i++) {
        s->refused.strips[i] |= ~allowed.strips[i];
    }
    arena_free(memory);
}

bool screen_passes(const screen *s, const screen_row *verdicts) {
    strip broken = {0};
    for (size_t i = 0; i < SCREEN_STRIPS; i++) {
        strip holds = verdicts->strips[i];
        broken |= (s->demanded.strips[i] & ~holds) | (s->refused.strips[i] & holds);
    }
    if (strip_any(broken) || !s->job->max_errors) {
        return !strip_any(broken);
    }
    uint64_t errors = 0;
    for (size_t i = 0; i < SCREEN_STRIPS; i++) {
        strip holds = verdicts->strips[i];
        strip wrong = (s->positive.strips[i] & ~holds) | (s->negative.strips[i] & holds);
        errors += (uint64_t)(__builtin_popcountll(wrong[0]) + __builtin_popcountll(wrong[1]));
    }
    return errors <= s->job->max_errors;
}

bool screen_confirms(arena *scratch, const screen *s, const formula *f) {
    return !s->whole || !batched_refute(scratch, s->whole, f, 0).count;
}
