/* What a skeleton can still do on a batch, while some of its holes are unknown. */
#ifndef LTLEARN_SEARCH_BOUNDS_H
#define LTLEARN_SEARCH_BOUNDS_H

#include "search/demand.h"
#include "search/skeleton.h"

/* A node is true at least where `low` is, and at most where `high` is. One signature if it is
 * known. */
typedef struct interval {
    const uint64_t *low, *high;
} interval;

/* The intervals of a skeleton's nodes, worked out on demand. */
typedef struct bounds {
    const trace_batch *batch;
    const skeleton *shape;
    struct bounds *before; /* the same with one hole fewer filled, or NULL */
    uint32_t new_hole;     /* the bit of that hole */
    interval *nodes;
    uint64_t *signatures, *nothing, *spare, *demands[2];
    polarity signs[OP_COUNT][2]; /* of each operand */
} bounds;

bounds *bounds_new(arena *memory, const trace_batch *batch, uint32_t most_nodes);

/* Starts on a skeleton with all holes unknown. */
void bounds_start(bounds *b, const skeleton *shape);

/* Starts from `before`, with this signature, which is copied, in one more hole. */
void bounds_fill(bounds *b, bounds *before, uint32_t hole, const uint64_t *signature);

interval bounds_of(bounds *b, uint32_t node);

/* Whether each trace can still get its label. With all holes filled: whether the formula fits. */
bool bounds_allow_labels(bounds *b);

/* What an unknown hole must do if the other holes do their best. *demand lives until the next
 * call. */
derivation bounds_demand(bounds *b, uint32_t hole, const uint64_t **demand);

#endif
