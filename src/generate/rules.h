/* A formula as a conjunction of rules. */
#ifndef LTLEARN_GENERATE_RULES_H
#define LTLEARN_GENERATE_RULES_H

#include "ltl/formula.h"

typedef struct rule_set {
    formula_pool pool;
    formula whole;       /* all nodes of the pool, with the given formula as the root */
    VEC(uint32_t) roots; /* of the distinct rules, from left to right */
} rule_set;

/* Splits at each & that is at the top, below G, or on the right of ->. The rules of
 * `a -> G(b & c)` are `a -> G b` and `a -> G c`. */
rule_set rules_of(arena *memory, const formula *f);

#endif
