/* The option "start". */
#ifndef LTLEARN_API_START_H
#define LTLEARN_API_START_H

#include "api/problem.h"

/* Its formula, in the draft arena, or NULL without one. It may be given as rules, one a line.
 * Raises if it has another operator than these. */
const formula *problem_start(const ltlearn_problem *problem, op_set operators);

#endif
