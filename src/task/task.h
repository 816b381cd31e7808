/* A task as the engines take it, and the costs and sizes of its graphs. */
#ifndef LTLEARN_TASK_TASK_H
#define LTLEARN_TASK_TASK_H

#include "automata/implication.h"
#include "constraint/outline.h"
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

    universe over;                   /* the traces on which formulas are compared by meaning */
    bool tradeoff;                   /* a costlier formula is of use too, if it errs less */
    uint32_t wanted;                 /* answers that the caller will ask for, as far as is known */
    uint32_t seed;                   /* of the heuristic engine */
    const struct shape_hints *hints; /* what the options made the rules of, or NULL */
} task;

static inline bool task_has_objectives(const task *job) {
    return job->rules->objectives.count > 0;
}

/* Whether the graph keeps to the operators and the bound, and meets the facts. */
bool task_admits(arena *scratch, const task *job, const syntax_graph *graph);

/* Sets one cost for each priority, the last with the size in it, and returns the size. */
uint64_t task_costs(arena *scratch, const task *job, const syntax_graph *graph, int64_t *costs);

/* Costs are in lexicographic order. */
bool costs_are_less(const int64_t *a, const int64_t *b, size_t levels);

bool task_is_cheaper(arena *scratch, const task *job, const syntax_graph *a, const syntax_graph *b);

/* Whether a graph of these costs and this size meets every objective in full, so that only a
 * smaller one can be cheaper. */
bool task_objectives_are_met(const task *job, const int64_t *costs, uint64_t size);

/* No graph of the task with this many operator nodes or more is smaller. */
uint64_t task_least_size(const task *job, uint32_t nodes);

/* No graph of the task with this many operator nodes is larger. */
uint64_t task_greatest_size(const task *job, uint32_t nodes);

/* The task for an engine that ignores the facts: without the operators that they rule out. `shape`
 * is set to their outline, which has no node if it says no more than that. */
task task_relaxed(arena *memory, const task *job, outline *shape);

#endif
