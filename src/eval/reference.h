/* The reference evaluator: the definition of LTL on a lasso, and of LTLf on a finite trace. It is
 * the oracle that checks every answer, so it takes only the arities from the table of operators. */
#ifndef LTLEARN_EVAL_REFERENCE_H
#define LTLEARN_EVAL_REFERENCE_H

#include "ltl/formula.h"
#include "sample/sample.h"

/* Sets values[node * t->length + step] for every node and step. */
void reference_values(const sample *s, const trace *t, const formula *f, bool *values);

/* Whether the formula holds at the first step. */
bool reference_holds(arena *scratch, const sample *s, const trace *t, const formula *f);

/* For each trace of the sample, whether the formula holds at its first step. */
bool *reference_verdicts(arena *memory, const sample *s, const formula *f);

#endif
