/* The final check of an engine's answer, by the reference evaluators. */
#ifndef LTLEARN_TASK_VERIFY_H
#define LTLEARN_TASK_VERIFY_H

#include "task/task.h"

/* Raises LTLEARN_INTERNAL unless this is a syntax graph that keeps to the task's operators and
 * bound, makes no more errors than the task allows and meets every fact. Sets one cost for each
 * priority, the last with the size in it, and returns the size. */
uint64_t verify_graph(arena *memory, const task *job, const syntax_graph *graph, int64_t *costs);

noreturn void verify_reject(const char *reason);

#endif
