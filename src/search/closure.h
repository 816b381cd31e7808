/* Whether a formula of any size separates a few short traces, but for the errors allowed. They have
 * only so many signatures, so growing a bank until nothing new comes up decides it. */
#ifndef LTLEARN_SEARCH_CLOSURE_H
#define LTLEARN_SEARCH_CLOSURE_H

#include "ltl/operator.h"
#include "sample/sample.h"

typedef enum separability {
    SEPARABILITY_UNKNOWN, /* there are too many steps or signatures */
    SEPARABLE,
    INSEPARABLE
} separability;

separability closure_separates(arena *scratch, const sample *traces, op_set operators,
                               uint64_t max_errors);

#endif
