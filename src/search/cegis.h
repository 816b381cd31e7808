/* Counterexample-guided inductive synthesis (CEGIS). The loop answers "is there a formula of this
 * weight?" for the whole sample, by searching on a batch of few traces. If nothing fits those,
 * nothing fits the sample. A formula that fits them is checked on the sample; if it fails, the
 * batch takes in counterexamples and the search restarts. */
#ifndef LTLEARN_SEARCH_CEGIS_H
#define LTLEARN_SEARCH_CEGIS_H

#include "engine/engine.h"
#include "search/bank.h"
#include "search/screening_mode.h"
#include "search/skeleton.h"
#include "search/step.h"

typedef struct cegis_loop cegis_loop;

typedef enum query_kind {
    ASK_TREE,           /* no operator node is shared */
    ASK_SHARING,        /* at least one is */
    ASK_ANY,            /* either, over exactly `propositions` propositions */
    ASK_FILLED,         /* one of `skeletons` with trees in its holes; the weight is its size */
    ASK_FILLED_SHARING, /* the same, with any sharing */
    ASK_COUNT
} query_kind;

/* Is there a formula of exactly this weight and kind? Ask in order of
 * weight, and for trees first: the pruning relies on the earlier answers having been no. */
typedef struct query {
    formula_pool *pool;

    unsigned weight;
    query_kind kind;
    uint32_t propositions;
    const skeleton_list *skeletons; /* the same in every query to one CEGIS loop */
    uint64_t size_limit; /* if not 0, only a formula that is smaller in the measure counts */
    screening_mode screening;
} query;

cegis_loop *cegis_new(arena *memory, const task *job, const batched_sample *whole,
                      grammar language);

/* The formula as a node of the pool; or NO_NODE. */
uint32_t cegis_ask(cegis_loop *loop, const query *asked);

/* Whether a formula that fits the batch fits the sample. If not, the batch grows, and the bank
 * starts again. */
bool cegis_recheck(cegis_loop *loop, const formula_pool *pool, uint32_t node);

/* The effort so far, and a way to add that of work done with the CEGIS loop's bank. */
uint64_t cegis_effort(const cegis_loop *loop);
void cegis_charge(cegis_loop *loop, uint64_t effort);

/* Adds its work to the total. Takes NULL. */
void cegis_count(const cegis_loop *loop, engine_work *total);

/* The likely effort of a query, judged by the last one of this kind and the next lower weight.
 */
uint64_t cegis_forecast(const cegis_loop *loop, query_kind kind, unsigned weight);

/* The base of the bank, with its batch. Valid until the batch grows. */
bank_layer *cegis_bank(cegis_loop *loop);

#endif
