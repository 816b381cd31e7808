/* Enumeration: every small syntax graph that fits, one by one. It serves where the engines' one
 * best graph is not enough, since formulas must be told apart by their meaning. */
#ifndef LTLEARN_ENUMERATE_ENUMERATE_H
#define LTLEARN_ENUMERATE_ENUMERATE_H

#include "enumerate/stack.h"
#include "task/task.h"

typedef struct enumerator enumerator;

/* The task must have no named nodes. It is kept by reference. After a fault the enumerator is
 * unusable. */
enumerator *enumerator_new(arena *memory, const task *job);

/* Lets the enumerator skip formulas that do not imply this one. NULL lifts that. A visitor may call
 * it. */
void enumerator_set_ceiling(enumerator *e, const formula *ceiling);

/* A range of graphs, with its ends. There are at most ENUMERATION_MOST_NODES operator nodes. */
typedef struct stratum {
    uint32_t least_nodes, most_nodes;
    uint64_t least_size, most_size;
} stratum;

/* The graph is only borrowed. Returns whether to go on. */
typedef bool enumeration_visitor(void *data, const syntax_graph *graph);

/* Visits the graphs of the stratum that fit the traces and the facts, in a fixed order. Where there
 * are no rules, it skips some for which an equivalent one has fewer nodes and no greater size, and
 * all but one order of commuting operands.
 *
 * Takes what it does from `*steps`, at some 10 ns each. Returns false if they ran out, or the
 * visitor stopped it. */
bool enumerator_run(enumerator *e, stratum range, int64_t *steps, enumeration_visitor *visit,
                    void *data);

/* The steps of the last two of a series of ever larger strata. Start it as {1, 1}. */
typedef struct step_growth {
    double before, last;
} step_growth;

/* Runs a stratum to its end, or for at most `most` steps, and records what it took. */
void enumerator_measure(enumerator *e, stratum range, int64_t most, enumeration_visitor *visit,
                        void *data, step_growth *growth);

/* The steps of the stratum that comes so many after the last. */
double growth_forecast(step_growth growth, uint64_t further);

/* The steps of all runs so far. */
uint64_t enumerator_effort(const enumerator *e);

#endif
