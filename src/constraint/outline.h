/* An outline is the top of a formula as far as constraints fix it. Every formula that meets the
 * constraints matches it, so the smallest formula that matches and fits is a lower bound. */
#ifndef LTLEARN_CONSTRAINT_OUTLINE_H
#define LTLEARN_CONSTRAINT_OUTLINE_H

#include "ltl/formula.h"

/* One of three things:
 * - an operator, from `operators` (all of one arity), over the nodes `left` and `right`;
 * - a proposition, if `operators` is just OP_BIT(OP_ATOM): one of those that `propositions` marks;
 * - a hole, if `operators` is 0: any formula.
 * A child that a node lacks is NO_NODE. A node with two parents stands for one subformula, and two
 * nodes may still stand for the same one. */
typedef struct outline_node {
    op_set operators;
    const bool *propositions; /* NULL for all */
    uint32_t left, right;
} outline_node;

/* Children come before their parents. The last node is the root, and all others lie below it. */
typedef struct outline {
    const outline_node *nodes;
    uint32_t count;
    op_set hole_operators;         /* no hole has any other operator in it */
    const bool *hole_propositions; /* nor any other proposition; NULL for all */
    /* The search skips the ways to give an outline's node of these operators one operand twice.
     * Its bounds then hold only up to the optimum without this: see search/outline_search.c. */
    op_set unequal_operands;
} outline;

#endif
