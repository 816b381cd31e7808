/* The SAT engine: takes any task, and lists formulas in order of cost. Its unit of effort is a
 * conflict. A turn with a limit on the effort needs a task without objectives. After a turn that
 * has ended, exclude a formula on the board, and the next turn seeks the next best. */
#ifndef LTLEARN_SAT_SAT_H
#define LTLEARN_SAT_SAT_H

#include "engine/engine.h"

extern const engine SAT_ENGINE;

/* The likely effort of its first layers, in about nanoseconds. Many names or long traces make even
 * those slow, and the making of a layer has no pause. */
uint64_t sat_opening_effort(const task *job);

#endif
