/* The rule that a learnt formula invents no f & f, f U f, f | !f, f <-> !f or the like. */
#ifndef LTLEARN_SHAPE_SENSIBLE_H
#define LTLEARN_SHAPE_SENSIBLE_H

#include "base/text.h"
#include "ltl/operator.h"

/* The nodes that the rule spares. Start one as `exemptions spared = {.sets.memory = memory}`. */
typedef struct exemptions {
    text sets;
} exemptions;

/* Spares the nodes of a set, given as an expression that binds at least as tightly as `+`. It is
 * for an operator that the user wrote with such operands, and may be a comprehension. */
void sensible_exempt(exemptions *spared, const char *set);

/* Writes the rule, once for a whole task, as a fact about the nodes of the root's formula. Operands
 * are equal if they spell one formula, commuting aside. It defines no name. */
void sensible_write(text *out, op_set operators, const exemptions *spared);

#endif
