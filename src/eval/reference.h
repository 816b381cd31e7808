/* The reference evaluator: the definition of LTL on a trace. It shares nothing with the engines,
 * and checks every answer. */
#ifndef LTLEARN_EVAL_REFERENCE_H
#define LTLEARN_EVAL_REFERENCE_H

#include "ltl/formula.h"
#include "sample/sample.h"

/* The value of a constant or of an operator other than X at a step, from its operands there and its
 * own value one step later. */
bool reference_unfold(ltl_op op, bool a, bool b, bool later);

/* That later value at the last step of a finite trace. */
bool reference_holds_at_end(ltl_op op);

/* Sets values[node * t->length + step] for every node and step. */
void reference_values(const sample *s, const trace *t, const formula *f, bool *values);

/* For each trace of the sample, whether the formula holds at its first step. */
bool *reference_verdicts(arena *memory, const sample *s, const formula *f);

#endif
