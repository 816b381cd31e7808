/* Filling the holes of skeletons. */
#ifndef LTLEARN_SEARCH_FILLING_H
#define LTLEARN_SEARCH_FILLING_H

#include "search/skeleton.h"
#include "search/worker.h"

/* Prepares a base layer for filling_run. Returns the scan weight. */
unsigned filling_prepare(bank_layer *base, const skeleton_list *list, uint64_t size, bool shares);

/* Looks for a filled skeleton of exactly this size. With `shares`, the fillings may use each other,
 * the skeleton's nodes and further shared subformulas; without, each is a tree over the base. */
void filling_run(worker *w, const bank_layer *base, unsigned scan_weight, const skeleton_list *list,
                 uint64_t size, bool shares);

#endif
