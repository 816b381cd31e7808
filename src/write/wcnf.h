/* A task written as weighted MaxSAT, in the classic `p wcnf` form. */
#ifndef LTLEARN_WRITE_WCNF_H
#define LTLEARN_WRITE_WCNF_H

#include "task/task.h"

/* The text lives in `memory`, and all else in `scratch`. Raises as maxsat_new does. */
const char *write_wcnf(arena *memory, arena *scratch, const task *job);

#endif
