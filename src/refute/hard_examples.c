#include "refute/hard_examples.h"

hard_examples hard_examples_new(arena *memory, const task *job) {
    const sample *given = job->traces;
    sample *copy = sample_sibling(memory, given);
    hard_examples narrowed = {*job, copy};
    narrowed.job.traces = copy;
    if (job->max_errors > given->occurrences.count) {
        narrowed.job.max_errors = given->occurrences.count;
    }
    interner_add_all(&copy->letters, &given->letters);
    for (size_t i = 0; i < given->occurrences.count; i++) {
        const occurrence *place = &given->occurrences.items[i];
        const trace *t = &given->traces.items[place->trace];
        if (!t->is_prefix) {
            uint32_t index = sample_add(copy, t->positive, t->steps, t->length, t->loop,
                                        place->origin, place->line);
            copy->traces.items[index].repeats = t->repeats; /* which may be hard already */
            copy->occurrences.items[copy->occurrences.count - 1].column = place->column;
        }
    }
    return narrowed;
}

/* The other verdict is more errors than the task allows. */
occurrence *hard_examples_add(hard_examples *narrowed, const sample *from, const trace *t,
                              bool verdict) {
    sample *s = narrowed->traces;
    uint32_t index = sample_adopt(s, from, t, verdict);
    s->traces.items[index].repeats = (uint32_t)narrowed->job.max_errors + 1;
    return &s->occurrences.items[s->occurrences.count - 1];
}
