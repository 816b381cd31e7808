/* Bit-sliced evaluation: a skeleton is evaluated on one trace at a time, and each bit of a vector
 * stands for another filling of its holes. About six traces refute a whole block of fillings, even
 * where no demand could, as in G(h -> X h). */
#ifndef LTLEARN_SEARCH_SLICING_H
#define LTLEARN_SEARCH_SLICING_H

#include "search/bounds.h"
#include "search/filling_table.h"

typedef struct slicer slicer;

slicer *slicer_new(arena *memory, const trace_batch *batch);

/* Adds to `passed` the fillings with which the skeleton fits the batch, and returns the effort. The
 * skeleton shares no operator node, all its holes are unknown, and the table is not empty. */
uint64_t slicer_run(slicer *sl, bounds *known, filling_table *t, slice *passed);

#endif
