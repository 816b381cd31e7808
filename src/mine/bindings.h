/* The ways to fill a sketch's holes, in a fixed order. */
#ifndef LTLEARN_MINE_BINDINGS_H
#define LTLEARN_MINE_BINDINGS_H

#include "shape/sketch.h"

/* See docs/reference/limits.md. */
enum {
    MINE_MOST_SYMBOLS = 1000
};

/* What may fill one hole: operators, or else literals. A literal is twice its proposition, plus 1
 * if it is negated. */
typedef struct hole_domain {
    const uint32_t *values;
    uint32_t count;
} hole_domain;

typedef struct binding_rules {
    op_set operators; /* for holes with operands */
    bool repeats;
    const bool *required, *forbidden; /* by proposition */
} binding_rules;

/* A binding is an array that gives each hole a position in its domain. */
typedef struct binding_space {
    sketch shape;
    binding_rules rules;
    hole_domain *domains;
    uint32_t *order;         /* of the holes: those with operands first. The last changes fastest */
    uint32_t operator_holes; /* how many have operands */
    uint32_t *current;
    uint32_t *uses; /* of each proposition, by the sketch itself and the holes filled so far */
    uint32_t filled, missing; /* holes, in `order`; required propositions without a use */
    bool started, ended;
} binding_space;

/* Raises, with a caret, if the sketch is too long or has a hole that mining cannot fill. */
binding_space *bindings_new(arena *memory, const sketch *shape, binding_rules rules);

/* Moves `current` to the next binding, at first to the first. False at the end. */
bool bindings_next(binding_space *space);

/* About how many of all bindings come before the current one, from 0 to 1. */
double bindings_share_done(const binding_space *space);

static inline uint32_t binding_value(const binding_space *space, const uint32_t *binding,
                                     uint32_t hole) {
    return space->domains[hole].values[binding[hole]];
}

/* The operator of a symbol under the binding; OP_ATOM for a hole without operands. */
ltl_op binding_operator(const binding_space *space, const uint32_t *binding, written_node symbol);

/* The sketch, filled in. */
formula binding_formula(arena *memory, const binding_space *space, const uint32_t *binding);

#endif
