/* A step leads from an operator down to one operand, the hole. The other operand, if there is one,
 * is the sibling. The search tries steps in the order of this enumeration. */
#ifndef LTLEARN_SEARCH_STEP_H
#define LTLEARN_SEARCH_STEP_H

#include "ltl/formula.h"

typedef enum step_kind {
    STEP_NOT,
    STEP_NEXT,
    STEP_EVENTUALLY,
    STEP_ALWAYS,
    STEP_AND,        /* sibling & hole */
    STEP_OR,         /* sibling | hole */
    STEP_CONCLUSION, /* sibling -> hole */
    STEP_PREMISE,    /* hole -> sibling */
    STEP_GOAL,       /* sibling U hole */
    STEP_PATH,       /* hole U sibling */
    STEP_NONE
} step_kind;

static inline ltl_op step_operator(step_kind kind) {
    static const ltl_op operators[] = {OP_NOT,   OP_NEXT,  OP_EVENTUALLY, OP_ALWAYS,
                                       OP_AND,   OP_OR,    OP_IMPLIES,    OP_IMPLIES,
                                       OP_UNTIL, OP_UNTIL, OP_ATOM};
    return operators[kind];
}

static inline bool step_hole_is_left(step_kind kind) {
    return kind < STEP_AND || kind == STEP_PREMISE || kind == STEP_PATH;
}

/* The step into the left or the right operand of an operator. */
static inline step_kind step_towards(ltl_op op, bool left) {
    step_kind kind = STEP_NOT;
    while (step_operator(kind) != op || (!op_commutes(op) && step_hole_is_left(kind) != left)) {
        kind++;
    }
    return kind;
}

/* The formula that the step makes of its operands. A unary step's sibling is NO_NODE. */
static inline uint32_t step_build(formula_pool *pool, step_kind kind, uint32_t sibling,
                                  uint32_t hole) {
    bool left = step_hole_is_left(kind);
    return pool_node(pool, step_operator(kind), left ? hole : sibling, left ? sibling : hole);
}

/* A context is a list of steps from the root down to a hole. */
typedef struct context_step {
    step_kind kind;
    uint32_t sibling; /* a node of a pool, or NO_NODE */
} context_step;

static inline uint32_t context_fill(formula_pool *pool, const context_step *steps, size_t count,
                                    uint32_t hole) {
    while (count-- > 0) {
        hole = step_build(pool, steps[count].kind, steps[count].sibling, hole);
    }
    return hole;
}

#endif
