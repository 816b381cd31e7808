#include "learn/subsumption.h"

#include "base/budget.h"
#include "eval/batch.h"
#include "task/probes.h"

typedef struct {
    const formula *f;
    skipping skips;
    uint64_t verdicts[PROBES / 64];
} probed;

struct subsumption {
    arena *memory;
    universe over;
    const trace_batch *batch;
    VEC(probed) listed;
};

subsumption *subsumption_new(arena *memory, const task *job) {
    subsumption *s = ARENA_NEW(memory, subsumption);
    const sample *probes = probes_new(memory, job->traces, job->over, SHORT_PROBE);
    *s = (subsumption){memory, job->over,
                       .batch = batch_new(memory, probes, traces_by_length(memory, probes),
                                          (uint32_t)probes->traces.count)};
    return s;
}

static probed probe(const subsumption *s, const formula *f) {
    arena *scratch = arena_child(s->memory);
    probed made = {.f = f};
    batch_verdicts(s->batch, batch_evaluate(scratch, s->batch, f), made.verdicts);
    arena_free(scratch);
    return made;
}

void subsumption_add(subsumption *s, const formula *listed, skipping skips) {
    probed made = probe(s, listed);
    made.skips = skips;
    VEC_PUSH(s->memory, s->listed, made);
}

static bool may_imply(const probed *a, const probed *b) {
    uint64_t escapes = 0;
    for (size_t w = 0; w < COUNT_OF(a->verdicts); w++) {
        escapes |= a->verdicts[w] & ~b->verdicts[w];
    }
    return !escapes;
}

static bool implies(const subsumption *s, const probed *a, const probed *b) {
    return ltl_implies(s->memory, a->f, b->f, s->over, NULL, NULL) == DECIDED_YES;
}

bool subsumption_covers(const subsumption *s, const formula *f) {
    budget_poll();
    probed own = probe(s, f);
    for (size_t i = 0; i < s->listed.count; i++) {
        const probed *listed = &s->listed.items[i];
        bool one_way = listed->skips == SKIP_IMPLIED;
        if (may_imply(listed, &own) && (one_way || may_imply(&own, listed)) &&
            implies(s, listed, &own) && (one_way || implies(s, &own, listed))) {
            return true;
        }
    }
    return false;
}
