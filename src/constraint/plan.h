/* A program rewritten for fast evaluation: a few kinds of step, over sets and binary relations.
 * Lets are gone, and equal terms are one step, so that each is evaluated once. */
#ifndef LTLEARN_CONSTRAINT_PLAN_H
#define LTLEARN_CONSTRAINT_PLAN_H

#include "constraint/program.h"

/* Only these kinds occur:
 * - relations without operands, TERM_VARIABLE, TERM_NUMBER, TERM_TRUE and TERM_IF;
 * - TERM_TRANSPOSE, TERM_CLOSURE, TERM_UNION, TERM_DIFFERENCE, TERM_INTERSECTION, TERM_PRODUCT,
 *   TERM_JOIN, TERM_COUNT, TERM_NOT, TERM_AND, TERM_LESS and arithmetic, of a or of a and b;
 * - TERM_ALL, TERM_SUM and TERM_COMPREHENSION, of b for each node of a as the variable c. In a
 *   comprehension of pairs, b is the set of that node's partners. */
typedef struct plan_step {
    term_kind kind;
    uint32_t arity; /* 0 for a number or a formula */
    int64_t value;
    uint32_t a, b, c; /* earlier steps */
    bool is_wanted;   /* somewhere it is to hold, so it matters how badly it fails */
    uint32_t scope;   /* the innermost variable that it depends on, or NO_NODE */
} plan_step;

typedef struct rule_plan {
    const program *rules;
    VEC(plan_step) steps;
    uint32_t *facts, *amounts;  /* the step of each fact and of each objective */
    VEC(uint32_t) propositions; /* that the rules name */
    bool is_whole;              /* false if a relation is too wide, or a term too large */
} rule_plan;

const rule_plan *plan_new(arena *memory, const program *rules);

#endif
