/* Noise for a random task. */
#ifndef LTLEARN_TESTS_MISLABEL_H
#define LTLEARN_TESTS_MISLABEL_H

#include "base/random.h"
#include "task/task.h"

/* Repeats some of the task's traces, and gives a few copies the wrong label. Then allows at least
 * as many errors, so that whatever fitted before still does. */
void mislabel(arena *memory, rng *dice, task *job);

#endif
