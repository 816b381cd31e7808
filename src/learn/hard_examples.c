#include "learn/hard_examples.h"

hard_examples hard_examples_new(arena *memory, const task *job) {
    const sample *given = job->traces;
    hard_examples narrowed = {*job, sample_sibling(memory, given)};
    narrowed.job.traces = narrowed.traces;
    if (job->max_errors > given->occurrences.count) {
        narrowed.job.max_errors = given->occurrences.count;
    }
    for (size_t i = 0; i < given->traces.count; i++) {
        const trace *t = &given->traces.items[i];
        uint32_t index = sample_adopt(narrowed.traces, given, t, t->positive);
        narrowed.traces->traces.items[index].repeats = t->repeats;
    }
    return narrowed;
}

/* The other verdict is more errors than the task allows. */
void hard_examples_add(hard_examples *narrowed, const sample *from, const trace *t, bool verdict) {
    uint32_t index = sample_adopt(narrowed->traces, from, t, verdict);
    narrowed->traces->traces.items[index].repeats = (uint32_t)narrowed->job.max_errors + 1;
}
