/* Screening: sets of shared subformulas wait in queues, and are then refuted by the thousand. Only
 * a set that passes gets a descent of its own. */
#ifndef LTLEARN_SEARCH_SCREENING_H
#define LTLEARN_SEARCH_SCREENING_H

#include "search/context.h"

typedef struct screening screening;

/* False if the signatures are too large for the queues. */
bool screening_is_affordable(const bank_layer *base);

/* Prepares a layer of shared subformulas for a descent of this weight. Returns the scan weight. */
unsigned screening_prepare(bank_layer *l, unsigned weight, unsigned scan_limit);

/* Starts on DAGs over `base`, for a query with no size limit. Shared subformulas are
 * tracked from `first_leaf` on. No lighter DAG may fit the batch. */
screening *screening_begin(worker *w, const bank_layer *base, unsigned scan_weight,
                           unsigned first_leaf);

/* Queues the search for a context of this kind, as part of the worker's piece of work. Each of the
 * signatures is that of a tree over the base and the subformulas before it. */
void screening_add(screening *s, const context_kind *kind, const uint64_t *const *signatures);

/* Does the searches that are queued for contexts of at least this weight. Once all are done, the
 * worker has the formula that it would have had if none had waited. */
void screening_flush(screening *s, unsigned least_weight);

#endif
