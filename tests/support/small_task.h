/* Seeded random tasks with constraints, small enough for brute force. */
#ifndef LTLEARN_TESTS_SMALL_TASK_H
#define LTLEARN_TESTS_SMALL_TASK_H

#include "task/task.h"

/* The bound is at most 3, and may be below the number of named nodes. Sets the rules' text. */
task small_task(arena *memory, uint32_t seed, const char **rules);

/* The same with some traces repeated, some also in the other class, and a few errors allowed. */
task small_noisy_task(arena *memory, uint32_t seed, const char **rules);

#endif
