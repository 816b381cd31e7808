/* Whether some syntax graph that spells a formula meets the facts. The traces, the objectives and
 * the bound play no part. */
#ifndef LTLEARN_SAT_CONFORM_H
#define LTLEARN_SAT_CONFORM_H

#include "constraint/program.h"

typedef struct conformity {
    bool met;
    syntax_graph graph; /* if met; its named nodes are all inside the formula where that can be */
    /* Otherwise: */
    size_t fact; /* the first that cannot hold together with those before it */
    bool alone;  /* it cannot hold even without them */
    bool proved; /* false if graphs with very many copies, or nodes outside, were left untried */
} conformity;

/* The formula has only operators that are learnt. A node outside it may have those, the default
 * ones, the task's `operators` and those that the rules mention. It raises as grounding does. */
conformity sat_conform(arena *memory, const program *rules, const formula *f, op_set operators);

#endif
