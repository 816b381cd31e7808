/* Whether one formula implies another, decided exactly. docs/internals/automata.md has the method.
 *
 * These functions poll the budget, keep nothing in the arena but the trace that they return, and
 * give the same result and effort on every run.
 */
#ifndef LTLEARN_AUTOMATA_IMPLICATION_H
#define LTLEARN_AUTOMATA_IMPLICATION_H

#include "automata/example.h"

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

/* Whether f and g agree on every such trace. */
decision ltl_equivalent(arena *memory, const formula *f, const formula *g, universe over,
                        automata_effort *effort);

/* Whether f has this value on some such trace. If so, `found` is set to one, likewise. */
decision ltl_can_be(arena *memory, const formula *f, bool value, universe over,
                    automata_effort *effort, example *found);

#endif
