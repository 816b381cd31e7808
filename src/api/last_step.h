/* Notes for users who meant WX, where X is false at the last step of a finite trace. */
#ifndef LTLEARN_API_LAST_STEP_H
#define LTLEARN_API_LAST_STEP_H

#include "api/problem.h"
#include "mine/miner.h"

/* For a formula that misclassifies some traces. */
void note_formula_at_last_step(const ltlearn_problem *problem, const formula *f);

/* For a sketch of which no binding was found. */
void note_bindings_at_last_step(const ltlearn_problem *problem, mining_task job);

#endif
