/* The second opinion on findings. It uses neither the tape nor the fast evaluator: it applies the
 * expansion laws step by step through the sample, with one bit for each of many bindings. */
#ifndef LTLEARN_MINE_RECHECK_H
#define LTLEARN_MINE_RECHECK_H

#include "mine/evaluate.h"

/* Raises LTLEARN_INTERNAL unless each candidate has exactly the errors that it claims. Their
 * bindings agree on the operators. */
void recheck_candidates(arena *memory, const sample *s, const binding_space *space,
                        const candidate *candidates, size_t count, unsigned threads);

#endif
