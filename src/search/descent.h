/* The top-down search for a tree over the leaves of a bank. */
#ifndef LTLEARN_SEARCH_DESCENT_H
#define LTLEARN_SEARCH_DESCENT_H

#include "search/worker.h"

/* Grows and indexes the layer for a descent of this weight, and at least up to `least`. Returns
 * the scan weight. */
unsigned descent_prepare(bank_layer *l, unsigned weight, unsigned least, unsigned scan_limit);

/* Looks for a hole of exactly this weight over the descent's top layer, with the tracked leaves
 * already `used` so often. No lighter formula may fit the batch. */
void descent_run(worker *w, const descent *start, unsigned weight, usage used);

#endif
