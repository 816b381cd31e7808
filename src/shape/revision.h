/* A repair or weakening, as a run needs to know it. */
#ifndef LTLEARN_SHAPE_REVISION_H
#define LTLEARN_SHAPE_REVISION_H

#include "shape/original.h"
#include "task/task.h"

typedef struct revision {
    original old;
    bool weakens;
} revision;

/* Whether it takes no engine to see that the old formula is the task's best answer. If so, sets its
 * graph. */
bool revision_is_needless(arena *memory, const revision *revising, const task *job,
                          syntax_graph *graph);

/* What the graph has kept, removed and added. */
changes revision_compare(arena *memory, const revision *revising, const program *rules,
                         const syntax_graph *graph);

#endif
