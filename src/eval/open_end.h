/* What a prefix alone says of a formula, in Kleene's three-valued logic. */
#ifndef LTLEARN_EVAL_OPEN_END_H
#define LTLEARN_EVAL_OPEN_END_H

#include "ltl/formula.h"
#include "sample/sample.h"

/* A set of truth values. */
typedef enum possible_values {
    MAY_FAIL = 1,
    MAY_HOLD = 2,
    MAY_DO_EITHER = MAY_FAIL | MAY_HOLD
} possible_values;

/* Every continuation, of either kind, gives the formula one of these. Both need not occur. */
possible_values open_end_values(arena *scratch, const sample *s, const trace *prefix,
                                const formula *f);

#endif
