/* The search over DAGs: choose the subformulas that are used twice, pay for each once, and look for
 * a tree that has them as leaves. */
#ifndef LTLEARN_SEARCH_SHARING_H
#define LTLEARN_SEARCH_SHARING_H

#include "search/worker.h"

/* What the choices so far leave. */
typedef struct plan {
    worker *w;
    const bank_layer *top;
    unsigned scan_weight;
    unsigned weight;  /* left to spend */
    unsigned reserve; /* the least that it takes to use a leaf twice */
    unsigned credit;  /* counts like weight when owed uses are to be paid */
    unsigned leaves;  /* tracked so far */
    usage used, needed;
    unsigned last_height,
        last_weight; /* with next_index, where in the bank the next choice starts */
    size_t next_index;
    void (*visit)(const struct plan *p); /* searches with the leaves of `top` */
    void *data;
    unsigned screened_weight; /* a plan with no more than this left is screened, and not visited */
    struct screening *screens;
} plan;

/* Prepares a layer for a plan with this weight and reserve. Returns the scan weight. */
unsigned sharing_prepare(bank_layer *l, unsigned weight, unsigned reserve, unsigned scan_limit);

/* Visits the plan, and every plan that more shared subformulas make of it. */
void sharing_follow(const plan *p);

/* Prepares the base, and makes the plan for the DAGs of this weight. It has no worker yet. */
plan sharing_plan(bank_layer *base, const batch_query *job, unsigned weight);

/* Looks for a DAG of exactly the plan's weight that shares an operator node. No tree of this
 * weight, and no lighter DAG, may fit the batch. */
void sharing_run(worker *w, plan first);

/* Looks for any DAG of exactly this weight over exactly `count` of the leaves of `base`. */
void sharing_run_on_subsets(worker *w, const bank_layer *base, unsigned weight, uint32_t count);

#endif
