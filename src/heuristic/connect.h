/* Boolean connectives, spelt with the operators that a task allows. Each function returns NO_NODE
 * if it cannot be spelt, or if an operand is NO_NODE. */
#ifndef LTLEARN_HEURISTIC_CONNECT_H
#define LTLEARN_HEURISTIC_CONNECT_H

#include "ltl/formula.h"

uint32_t connect_not(formula_pool *pool, op_set operators, uint32_t node);

/* The conjunction (OP_AND) or disjunction (OP_OR) of one or more nodes, as a balanced tree. */
uint32_t connect_all(formula_pool *pool, op_set operators, ltl_op op, const uint32_t *nodes,
                     size_t count);

/* Whether connect_all can spell the operator. */
bool connect_can(op_set operators, ltl_op op);

static inline ltl_op connect_dual(ltl_op op) {
    return op == OP_AND ? OP_OR : OP_AND;
}

#endif
