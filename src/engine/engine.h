/* What the two engines have in common: the task that they take, and how they report.
 *
 * An engine runs until it has a proof, or until budget_poll or an allocation raises. It reports
 * as it goes, so that the caller then still has the best formula and bound.
 */
#ifndef LTLEARN_ENGINE_ENGINE_H
#define LTLEARN_ENGINE_ENGINE_H

#include "constraint/program.h"
#include "sample/sample.h"

typedef struct task {
    const sample *traces; /* with at least one proposition */
    const program *rules; /* never NULL, but may be empty */
    op_set operators;
    uint32_t max_nodes; /* operator nodes, or NO_BOUND */
    size_measure measure;
    unsigned threads;    /* at least 1 */
    bool any;            /* end at the first formula that fits */
    uint64_t max_errors; /* a formula fits if it misclassifies at most so many, repeats included */
} task;

/* Called only in the thread that called the engine, and may raise. */
typedef struct reporter {
    /* A graph that fits, and is better than those reported before for this answer. It is only
     * borrowed. */
    void (*found)(void *data, const syntax_graph *graph);
    /* Proved: the size of the best graph not yet listed is at least this. */
    void (*bounded)(void *data, uint64_t size);
    void *data;
} reporter;

typedef enum engine_outcome {
    ENGINE_OPTIMAL,  /* the graph last reported is the best */
    ENGINE_FEASIBLE, /* `any` ended the run */
    ENGINE_EXHAUSTED /* nothing within the bound, and not yet listed, fits */
} engine_outcome;

#endif
