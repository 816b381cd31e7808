/* Whether one formula implies another, decided exactly. docs/compare.md gives the method.
 *
 * These functions poll the budget, keep nothing in the arena but the trace that they return, and
 * give the same result and effort on every run.
 */
#ifndef LTLEARN_AUTOMATA_IMPLICATION_H
#define LTLEARN_AUTOMATA_IMPLICATION_H

#include "ltl/formula.h"
#include "sample/sample.h"

/* The traces that a question ranges over. A finite one has a step or more, as in LTLf. */
typedef enum universe {
    OVER_INFINITE = 1,
    OVER_FINITE = 2,
    OVER_BOTH = OVER_INFINITE | OVER_FINITE
} universe;

/* A trace that belongs to no sample. Each step is a set of propositions in `words` words, as
 * sample_letter takes it. */
typedef struct example {
    uint64_t *bits;
    size_t words;
    uint32_t length; /* at least 1 */
    uint32_t loop;   /* the step after the last, or NO_LOOP */
} example;

static inline bool example_has(const example *e, uint32_t step, uint32_t proposition) {
    return proposition / 64 < e->words &&
           (e->bits[step * e->words + proposition / 64] >> proposition % 64 & 1);
}

/* The example as a trace over the letters of `s`, for reference_values or sample_add. */
trace example_trace(arena *memory, sample *s, const example *e);

/* Work, in steps of some tens of nanoseconds. Each call adds to `spent`, and gives up once that
 * passes `limit`, unless `limit` is 0. */
typedef struct automata_effort {
    uint64_t spent, limit;
} automata_effort;

typedef enum decision {
    DECIDED_NO,
    DECIDED_YES,
    UNDECIDED /* only at the limit of effort */
} decision;

/* Whether g holds on every such trace on which f does. If not, `counter` is set to a trace on which
 * f holds and g fails, checked by the reference evaluator. It is a shortest one, with the fewest
 * true propositions, wherever that is cheap to find. `effort` and `counter` may be NULL. */
decision ltl_implies(arena *memory, const formula *f, const formula *g, universe over,
                     automata_effort *effort, example *counter);

/* Whether f has this value on some such trace. If so, `found` is set to one, likewise. */
decision ltl_can_be(arena *memory, const formula *f, bool value, universe over,
                    automata_effort *effort, example *found);

#endif
