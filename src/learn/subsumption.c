#include "learn/subsumption.h"

#include "base/budget.h"
#include "eval/batch.h"
#include "task/probes.h"

typedef struct {
    const formula *f;
    uint64_t verdicts[PROBES / 64];
} probed;

struct subsumption {
    arena *memory;
    universe over;
    skipping skips;
    const sample *probes;
    const trace_batch *batch;
    VEC(probed) listed;
};

subsumption *subsumption_new(arena *memory, const task *job, skipping skips) {
    subsumption *s = ARENA_NEW(memory, subsumption);
    *s = (subsumption){memory, job->over, skips,
                       .probes = probes_new(memory, job->traces, job->over, SHORT_PROBE)};
    s->batch = batch_new(memory, s->probes, traces_by_length(memory, s->probes),
                         (uint32_t)s->probes->traces.count);
    return s;
}

static probed probe(const subsumption *s, const formula *f) {
    arena *scratch = arena_child(s->memory);
    probed made = {f, {0}};
    batch_verdicts(s->batch, batch_evaluate(scratch, s->batch, f), made.verdicts);
    arena_free(scratch);
    return made;
}

void subsumption_add(subsumption *s, const formula *listed) {
    VEC_PUSH(s->memory, s->listed, probe(s, listed));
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
    bool one_way = s->skips == SKIP_IMPLIED;
    probed own = probe(s, f);
    for (size_t i = 0; i < s->listed.count; i++) {
        const probed *listed = &s->listed.items[i];
        if (may_imply(listed, &own) && (one_way || may_imply(&own, listed)) &&
            implies(s, listed, &own) && (one_way || implies(s, &own, listed))) {
            return true;
        }
    }
    return false;
}

const sample *subsumption_probes(const subsumption *s) {
    return s->probes;
}

bool subsumption_agrees_on(const subsumption *s, uint32_t number, bool *verdict) {
    uint32_t lane = 0;
    while (s->batch->traces[lane] != number) {
        lane++;
    }
    size_t accepting = 0;
    for (size_t i = 0; i < s->listed.count; i++) {
        accepting += row_has(s->listed.items[i].verdicts, lane);
    }
    *verdict = accepting > 0;
    return accepting == 0 || accepting == s->listed.count;
}
