/* A step leads from an operator down to one operand, the hole. The other operand, if there is one,
 * is the sibling. The search tries steps in the order of their numbers. */
#ifndef LTLEARN_SEARCH_STEP_H
#define LTLEARN_SEARCH_STEP_H

#include "ltl/formula.h"

typedef unsigned step_kind;

#define STEP_INTO(op, left) (2 * (op) + (left))

enum {
    STEP_NONE,
    STEP_NOT = STEP_INTO(OP_NOT, true),
    STEP_NEXT = STEP_INTO(OP_NEXT, true),
    STEP_EVENTUALLY = STEP_INTO(OP_EVENTUALLY, true),
    STEP_ALWAYS = STEP_INTO(OP_ALWAYS, true),
    STEP_AND = STEP_INTO(OP_AND, false),            /* sibling & hole */
    STEP_OR = STEP_INTO(OP_OR, false),              /* sibling | hole */
    STEP_CONCLUSION = STEP_INTO(OP_IMPLIES, false), /* sibling -> hole */
    STEP_PREMISE = STEP_INTO(OP_IMPLIES, true),     /* hole -> sibling */
    STEP_GOAL = STEP_INTO(OP_UNTIL, false),         /* sibling U hole */
    STEP_PATH = STEP_INTO(OP_UNTIL, true),          /* hole U sibling */
    STEP_IFF = STEP_INTO(OP_IFF, false),
    STEP_WEAK_GOAL = STEP_INTO(OP_WEAK_UNTIL, false),
    STEP_WEAK_PATH = STEP_INTO(OP_WEAK_UNTIL, true),
    STEP_RELEASE_GOAL = STEP_INTO(OP_RELEASE, false), /* sibling R hole: the dual of a goal */
    STEP_RELEASE_PATH = STEP_INTO(OP_RELEASE, true),
    STEP_WEAK_NEXT = STEP_INTO(OP_WEAK_NEXT, true),
    STEP_COUNT = STEP_INTO(OP_COUNT, false)
};

static inline ltl_op step_operator(step_kind kind) {
    return (ltl_op)(kind / 2);
}

static inline bool step_hole_is_left(step_kind kind) {
    return kind % 2;
}

/* The step into the left or the right operand. An operator that commutes has only the latter. */
static inline step_kind step_towards(ltl_op op, bool left) {
    return STEP_INTO(op, left && !op_commutes(op));
}

#endif
