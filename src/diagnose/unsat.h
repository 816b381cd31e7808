/* Saying why nothing fits. */
#ifndef LTLEARN_DIAGNOSE_UNSAT_H
#define LTLEARN_DIAGNOSE_UNSAT_H

#include "api/answer.h"

/* Whether it takes no engine to see that nothing fits the stream's task. If so, fills in the cause,
 * the message and the lists of the answer. */
bool unsat_is_plain(ltlearn_problem *problem, ltlearn_answer *answer);

/* Fills those in after an engine's proof, whose solvers must have been freed. It works under the
 * problem's limits, and when one is reached says what it has found by then. */
void unsat_explain(ltlearn_problem *problem, ltlearn_answer *answer);

#endif
