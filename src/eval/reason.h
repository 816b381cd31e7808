/* Why a formula has its value on a trace: a path from the root down to the step that decides. */
#ifndef LTLEARN_EVAL_REASON_H
#define LTLEARN_EVAL_REASON_H

#include "ltl/formula.h"
#include "sample/sample.h"

typedef enum claim_kind {
    CLAIM_AT,      /* the node has its value at the step */
    CLAIM_ONWARDS, /* it has that value at the step and at every one that follows */
    CLAIM_NO_NEXT  /* the node reads its operand at the next step, but the trace ends */
} claim_kind;

typedef struct claim {
    claim_kind kind;
    uint32_t node, step;
} claim;

/* Each claim is a reason for the one before it, and the first for the root's value at step 0. The
 * path ends at a formula without temporal operators, or at one that needs two temporal operands. */
typedef struct reason_path {
    VEC(claim) claims;
    bool decided; /* the last claim's step decides, or step 0 if there is none */
} reason_path;

/* `values` are those of reference_values. */
reason_path reason_find(arena *memory, const trace *t, const formula *f, const bool *values);

#endif
