/* A copy of a task, to which verdicts can be added that no allowance of errors excuses. */
#ifndef LTLEARN_REFUTE_HARD_EXAMPLES_H
#define LTLEARN_REFUTE_HARD_EXAMPLES_H

#include "task/task.h"

typedef struct hard_examples {
    task job;
    sample *traces; /* of `job` */
} hard_examples;

/* The traces keep their order and places. Prefixes are left out. */
hard_examples hard_examples_new(arena *memory, const task *job);

/* From now on, a formula fits only if it has this verdict on a trace of a sibling sample. Returns
 * the new occurrence, for a caller that knows its place. */
occurrence *hard_examples_add(hard_examples *narrowed, const sample *from, const trace *t,
                              bool verdict);

#endif
