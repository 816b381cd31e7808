/* The options "implies" and "implied-by", and the work that cannot take them. */
#ifndef LTLEARN_API_BOUNDS_H
#define LTLEARN_API_BOUNDS_H

#include "api/problem.h"

/* Adds the propositions of "implies" and "implied-by" that the sample lacks, and gives the
 * warnings. Only the first call that succeeds does anything. */
void problem_admit_bounds(ltlearn_problem *problem, arena *memory);

/* Those bounds, once they are admitted. */
requirements problem_bounds(const ltlearn_problem *problem, arena *memory);

/* Raises if the problem has prefixes or bounds, which this work cannot take. */
void problem_refuse_requirements(const ltlearn_problem *problem, const char *work,
                                 bool takes_prefixes);

#endif
