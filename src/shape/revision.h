/* A repair or weakening, as a run needs to know it. */
#ifndef LTLEARN_SHAPE_REVISION_H
#define LTLEARN_SHAPE_REVISION_H

#include "shape/original.h"
#include "task/task.h"

typedef struct revision {
    original old;
    bool weakens;
} revision;

/* The smallest graph of the old formula, with its names. The program's other names are missing from
 * it. */
syntax_graph revision_graph(arena *memory, const revision *revising, const program *rules);

/* Whether it takes no engine to see that this old graph is the task's best answer. */
bool revision_is_needless(arena *scratch, const revision *revising, const task *job,
                          const syntax_graph *graph);

/* What the graph has kept, removed and added. */
changes revision_compare(arena *memory, const revision *revising, const program *rules,
                         const syntax_graph *graph);

#endif
