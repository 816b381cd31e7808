#include "learn/witness.h"

#include "learn/hard_examples.h"

enum {
    LEAST_SIZE = 7,      /* below it, the SAT engine and enumeration are quick, if errors are few */
    MOST_FAILURES = 256, /* for each size */
    EARLY_TRIES = 8,     /* of these look further, so that a limit finds a formula at hand ... */
    SPARE_SIZES = 2      /* ... by this much */
};

bool witness_is_due(witness_cursor *tried, const subsumption *listed, const board *known) {
    if (!program_is_empty(known->job.rules) ||
        (known->lower < LEAST_SIZE && known->job.max_errors < MANY_ERRORS)) {
        return false;
    }
    if (tried->size != known->lower) {
        *tried = (witness_cursor){.size = known->lower};
    }
    return tried->probe < subsumption_probes(listed)->traces.count &&
           tried->failures < MOST_FAILURES;
}

bool witness_task(arena *memory, witness_cursor *tried, const subsumption *listed, const task *job,
                  task *made) {
    const sample *probes = subsumption_probes(listed);
    uint32_t probe = tried->probe++;
    bool verdict = false;
    if (!subsumption_agrees_on(listed, probe, &verdict)) {
        return false;
    }
    hard_examples narrowed = hard_examples_new(memory, job);
    hard_examples_add(&narrowed, probes, &probes->traces.items[probe], !verdict);
    *made = narrowed.job;
    made->any = false;
    made->measure = SIZE_TREE; /* to rule out sharing would take far longer */
    made->threads = 1;
    tried->failures += narrowed.traces->conflict;
    return !narrowed.traces->conflict;
}

/* A tree has one symbol more than edges, and as a rule a few more than nodes. */
uint64_t witness_reach(const witness_cursor *tried, const board *known) {
    size_measure measure = known->job.measure;
    bool looks_further = tried->failures < EARLY_TRIES && known->best == NO_SIZE;
    return known->lower + (measure != SIZE_TREE) + (measure == SIZE_NODES) +
           (looks_further ? SPARE_SIZES : 0);
}

void witness_failed(witness_cursor *tried, bool starved) {
    tried->failures = starved ? MOST_FAILURES : tried->failures + 1;
}
