/* The requirements on meaning that a problem's options, prefixes and checker make. */
#ifndef LTLEARN_API_REFUTATION_H
#define LTLEARN_API_REFUTATION_H

#include "api/problem.h"

/* Adds the propositions of "implies" and "implied-by" that the sample lacks, and gives the
 * warnings. Only the first call that succeeds does anything. */
void problem_admit_bounds(ltlearn_problem *problem, arena *memory);

/* Those bounds, once they are admitted. */
requirements problem_bounds(const ltlearn_problem *problem, arena *memory);

/* The refuter of the problem's task, or NULL if it needs none. */
refuter *problem_refuter(ltlearn_problem *problem, arena *memory, const task *job);

/* Raises if the problem has prefixes or bounds, which this work cannot take. */
void problem_refuse_requirements(const ltlearn_problem *problem, const char *work,
                                 bool takes_prefixes);

#endif
