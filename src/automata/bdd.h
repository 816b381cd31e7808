/* Reduced ordered binary decision diagrams, with complemented edges. Equal functions are equal
 * numbers. Nodes live as long as the arena, and no operation recurses. */
#ifndef LTLEARN_AUTOMATA_BDD_H
#define LTLEARN_AUTOMATA_BDD_H

#include "ltl/formula.h"

/* Twice a node's index, plus 1 for its complement. */
typedef uint32_t bdd;

enum {
    BDD_FALSE,
    BDD_TRUE
};

/* A variable is a place in the order, where 0 is on top, and a role. */
typedef enum bdd_role {
    ROLE_NOW,    /* a bit of a state */
    ROLE_NEXT,   /* the same bit of the state that follows */
    ROLE_LETTER, /* a bit of what is read between the two */
    ROLE_COUNT
} bdd_role;

static inline uint32_t bdd_variable(uint32_t place, bdd_role role) {
    return place * ROLE_COUNT + role;
}

typedef struct bdds bdds;

/* After `allowance` steps the diagrams are exhausted: every result is then meaningless, but comes
 * at once. */
bdds *bdds_new(arena *memory, uint64_t allowance);
bool bdds_exhausted(const bdds *d);
uint64_t bdds_steps(const bdds *d);

/* Allows this many steps from now on, to diagrams that are not exhausted. */
void bdds_allow(bdds *d, uint64_t steps);

bdd bdd_literal(bdds *d, uint32_t variable, bool value);
bdd bdd_and(bdds *d, bdd a, bdd b);

static inline bdd bdd_not(bdd a) {
    return a ^ 1;
}

static inline bdd bdd_or(bdds *d, bdd a, bdd b) {
    return bdd_not(bdd_and(d, bdd_not(a), bdd_not(b)));
}

static inline bdd bdd_iff(bdds *d, bdd a, bdd b) {
    bdd both = bdd_and(d, a, b);
    return bdd_or(d, both, bdd_and(d, bdd_not(a), bdd_not(b)));
}

/* The carry past the end of a finite trace, or of a fixed point that is put off for ever. */
static inline bdd bdd_final_carry(ltl_op op) {
    return OPERATORS[op].weak ? BDD_TRUE : BDD_FALSE;
}

/* An operator's value by its expansion law. `now` has those of its operands at this step. */
bdd bdd_unfold(bdds *d, ltl_node node, const bdd *now, bdd carry);

/* The states that follow, or precede, one of `states` by one of `moves`. A set of states has only
 * variables of ROLE_NOW. */
bdd bdd_image(bdds *d, bdd moves, bdd states);
bdd bdd_preimage(bdds *d, bdd moves, bdd states);

/* The value of `a` where the variables have these. */
bool bdd_holds(const bdds *d, bdd a, const bool *values);

/* Sets to true those of `values`, by variable, that are true in one solution of `a`, which is not
 * BDD_FALSE. The first prefers false from the top down. The second takes the fewest that can be,
 * and time linear in all nodes made so far. */
void bdd_pick(const bdds *d, bdd a, bool *values);
void bdd_pick_fewest(const bdds *d, bdd a, bool *values);

#endif
