/* A task written as an AlloyMax model. */
#ifndef LTLEARN_WRITE_ALLOY_H
#define LTLEARN_WRITE_ALLOY_H

#include "task/task.h"

typedef struct alloy_model {
    const char *written;
    const char *warning; /* why Alloy will refuse it, or NULL */
} alloy_model;

/* A complete model whose best instances are the task's best syntax graphs. Alloy needs a scope, so
 * a task with no bound gets ten operator nodes besides the named ones, and the model says so.
 * Raises LTLEARN_BAD_INPUT for SIZE_TREE, which is not the size of any relation over the graph. */
alloy_model write_alloy(arena *memory, const task *job);

#endif
