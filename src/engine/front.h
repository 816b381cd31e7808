/* The graphs worth keeping. For a tradeoff, that is each one which no other beats in both costs and
 * errors. Otherwise it is the cheapest few that fit and have different identities. */
#ifndef LTLEARN_ENGINE_FRONT_H
#define LTLEARN_ENGINE_FRONT_H

#include "task/task.h"

typedef struct front_point {
    syntax_graph graph;
    const int64_t *costs;
    uint64_t errors, identity;
    arena *memory; /* of the graph and the costs, once a front has it */
    void *data;    /* for the front's user */
} front_point;

/* Start one with the first three fields. */
typedef struct front {
    arena *memory;
    const task *job;
    size_t room;             /* for so many points, at least 1; a tradeoff has no limit */
    VEC(front_point) points; /* cheapest first */
} front;

/* Whether a graph with these costs and errors would be kept, if its identity is new. */
bool front_wants(const front *f, const int64_t *costs, uint64_t errors);

/* Keeps a copy of the point if it is worth that, and drops those that it beats. */
void front_add(front *f, front_point point);

/* The same without a copy: it takes over the point's memory, or frees it. Returns whether it has
 * kept the point. If it raises, the front is unchanged. */
bool front_adopt(front *f, front_point point);

/* Takes a point out. Its memory is then the caller's. */
front_point front_remove(front *f, size_t index);

void front_drop(front *f, size_t index);
void front_clear(front *f);

/* The cheapest point, or NULL. */
static inline const front_point *front_best(const front *f) {
    return f->points.count ? f->points.items : NULL;
}

#endif
