/* A layer: the graphs with one number of slots, and a solver for them. Traces and listed formulas
 * become clauses only when a solution breaks them. The errors on those traces are at most the
 * errors on all, so holding them to the task's limit rules out no graph that fits. */
#ifndef LTLEARN_SAT_LAYER_H
#define LTLEARN_SAT_LAYER_H

#include "eval/batched_sample.h"
#include "eval/noise.h"
#include "sat/counter.h"
#include "sat/encoding.h"
#include "sat/solver.h"

/* What all layers of a task check their solutions against. */
typedef struct verifier {
    arena *memory;
    const task *job;
    const batched_sample *batched;
    noise_budget noise;
    VEC(uint32_t) counterexamples; /* the traces that have helped to refute a solution */
    bool *is_counterexample;       /* by trace */
    uint64_t most_blocked;         /* formulas that a layer blocks before it asks for traces */
    formula_pool formulas;
    interner listed;   /* numbers in `formulas` */
    int64_t allowance; /* of solver_work; searches are undecided once it is used up */
    int64_t spent;     /* of solver_work, by all searches */
} verifier;

verifier verifier_new(arena *memory, const task *job);
void verifier_exclude(verifier *checker, const formula *listed);

/* Makes a trace a counterexample, unless it is already or has no weight. */
void verifier_add_trace(verifier *checker, uint32_t index);

typedef struct layer {
    arena *memory;
    verifier *checker;
    solver *solving;
    encoding *clauses;
    sequential_counter errors; /* on the encoded traces */
    int64_t charged;           /* of the solver's work, to the allowance */
    size_t traces;             /* how many of the counterexamples are encoded */
    uint64_t blocked;          /* see most_blocked */
    syntax_graph found;        /* after VERDICT_FOUND in a closed graph, until the next search */
    int64_t *costs;            /* of `found` */
    arena *found_memory;
} layer;

/* See slots_new. */
layer *layer_new(verifier *checker, uint32_t slots, bool open);

/* Takes NULL. */
void layer_free(layer *l);

/* Looks for a graph that fits, is not listed, and costs less than `limit`. Each call of the solver
 * may take `conflicts`. In an open graph only VERDICT_NONE proves anything. */
verdict layer_search(layer *l, const int64_t *limit, int conflicts);

#endif
