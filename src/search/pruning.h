/* Symmetry breaking: spellings that the search may skip, because the same formula has a lighter
 * spelling, or one of equal weight that the search meets earlier. It tries unary steps first, and
 * binary ones by the sibling's weight and layer, the kind of step, and the sibling's place. No rule
 * adds a node or an edge. */
#ifndef LTLEARN_SEARCH_PRUNING_H
#define LTLEARN_SEARCH_PRUNING_H

#include "search/step.h"

typedef uint64_t step_set;

typedef struct pruning {
    step_set unary;
    /* The steps worth trying after two given ones, the later one second. */
    step_set after[STEP_COUNT][STEP_COUNT];
    /* The outermost operators that a step's sibling need not have. */
    op_set needless[STEP_COUNT];
    /* If not STEP_NONE: after the first step, the second one's sibling could have been taken in
     * place of the first one's, by a step of this kind. */
    step_kind swapped[STEP_COUNT][STEP_COUNT];
} pruning;

void pruning_init(pruning *rules, op_set operators, bool only_lassos);

#endif
