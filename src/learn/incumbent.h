/* The incumbent: the best graph so far for the answer that is sought, the graphs that wait behind
 * it, and the proved lower bound. Every graph from an engine passes through here. */
#ifndef LTLEARN_LEARN_INCUMBENT_H
#define LTLEARN_LEARN_INCUMBENT_H

#include "learn/solution.h"
#include "learn/subsumption.h"
#include "refute/refuter.h"

typedef struct incumbent {
    arena *kept;                  /* for solutions; no limit touches it */
    void (*improved)(void *data); /* hears of each graph that is kept */
    void *data;
    skipping skips;
    refuter *refuter; /* must let each answer stand; or NULL */

    arena *lists;        /* of `listed` and the board's `excluded`, which last through a restart */
    board main;          /* of the task itself */
    front graphs;        /* in `kept` */
    solution *best;      /* the first of those, or NULL */
    front approved;      /* copies of the best that the refuter has let stand */
    solution *refuted;   /* the last that it has not, from which the heuristic starts; or NULL */
    subsumption *listed; /* NULL while nothing is skipped for its meaning */
    engine_id poster;    /* whose turn it is */
    engine_id prover;    /* of the lower bound */
    bool skipped;        /* the last graph of this turn had nothing new to say */
    uint64_t gains;      /* how many graphs it has kept */
} incumbent;

/* Turns to a task that is no easier than the last, and keeps the graphs that still fit. */
void incumbent_restart(incumbent *known, const task *job);

/* From now on, graphs for later answers are kept too, and the board says which are listed. */
void incumbent_tell_apart(incumbent *known);

/* Makes the graph the best, whatever it costs. */
void incumbent_replace(incumbent *known, const syntax_graph *graph);

/* The main board's `found`, whose data is the incumbent. */
void incumbent_post(void *data, const syntax_graph *graph);

/* Takes a formula that fits the traces, if a graph that spells it meets the facts. */
void incumbent_post_relaxed(incumbent *known, const syntax_graph *graph);

/* Whether nothing but a smaller graph can beat the best. That holds too without objectives. */
bool incumbent_size_decides(const incumbent *known);

/* Whether the best graph needs no further proof. */
bool incumbent_will_do(const incumbent *known);

/* What is proved of the answer's size. */
uint64_t incumbent_lower_bound(const incumbent *known);

/* Records that the graph at this place in `graphs` meets all requirements. */
void incumbent_approve(incumbent *known, size_t index);

/* Keeps only the graphs that were approved. It works after any fault. */
void incumbent_fall_back(incumbent *known);

/* Does that because the graph at this place was refuted. With `bars`, no engine posts it again. */
void incumbent_retract(incumbent *known, size_t index, bool bars);

/* Hands over the best graph, or NULL, with its bound. The next in line takes its place. It works
 * after any fault. */
solution *incumbent_take(incumbent *known, bool is_optimal);

/* Turns to the next answer, after one that must outlive the main board. */
void incumbent_list(incumbent *known, const solution *given);

#endif
