/* Shortlists under a demand with slack: each entry's failures are counted through the index. */
#ifndef LTLEARN_SEARCH_ERROR_COUNT_H
#define LTLEARN_SEARCH_ERROR_COUNT_H

#include "search/shortlist.h"

/* Drops entries from the list that fail on more of those lanes than the slack allows. */
void error_count_sift(shortlist *list, const trace_batch *tb, const size_level *s,
                      const uint64_t *demand, shortlist_lanes lanes);

#endif
