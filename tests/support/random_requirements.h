/* Seeded prefixes, bounds on meaning and a model, with an oracle that tries all short traces. */
#ifndef LTLEARN_TESTS_RANDOM_REQUIREMENTS_H
#define LTLEARN_TESTS_RANDOM_REQUIREMENTS_H

#include "base/random.h"
#include "eval/batch.h"
#include "task/task.h"

enum {
    MOST_REQUIREMENTS = 3 /* of each kind */
};

typedef struct random_requirements {
    arena *memory;
    universe over;
    const trace_batch *all_short;
    sample *prefixes;
    const trace_batch *continuations[MOST_REQUIREMENTS]; /* by prefix */
    formula bounds[2];    /* "implies" and "implied-by"; may have no node */
    sample *runs;         /* of the model; NULL without a checker */
    bool cuts_runs_short; /* the checker gives a prefix where that is enough */
    size_t rounds;
} random_requirements;

/* The sample's propositions at each length from 1 to 5, or to 6 for a single one. */
const trace_batch *short_traces_over(arena *memory, const sample *s, universe over);

/* They mostly let `planted` pass. */
random_requirements *requirements_draw(arena *memory, rng *dice, const sample *s, universe over,
                                       const formula *planted);

bool requirements_are_met(const random_requirements *d, const formula *f);

/* The first comes before any input, and the second after the propositions. */
void requirements_set_options(const random_requirements *d, ltlearn_problem *problem);
void requirements_add_input(random_requirements *d, ltlearn_problem *problem);

/* Through the public interface. */
void add_trace_to(arena *memory, ltlearn_problem *problem, const sample *s, const trace *word);

#endif
