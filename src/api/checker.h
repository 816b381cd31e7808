/* The caller's checker, and the refuter that asks it. */
#ifndef LTLEARN_API_CHECKER_H
#define LTLEARN_API_CHECKER_H

#include "api/problem.h"

/* The refuter of the problem's task, or NULL if it needs none. */
refuter *problem_refuter(ltlearn_problem *problem, arena *memory, const task *job);

#endif
