/* Random traces that a formula labels: by rejection sampling, by uniform sampling of an automaton's
 * runs, or by SAT. docs/generate.md describes the methods. */
#ifndef LTLEARN_GENERATE_GENERATE_H
#define LTLEARN_GENERATE_GENERATE_H

#include "ltl/formula.h"
#include "sample/sample.h"

/* Where a trace goes after its last step. */
typedef enum trace_form {
    FORM_LASSO, /* to any step */
    FORM_FINITE,
    FORM_STUTTER /* to that step again */
} trace_form;

/* A set of methods. Each of the last two is complete by itself, if the automaton is small. */
enum {
    METHOD_GUESS = 1,
    METHOD_WALK = 2,
    METHOD_SOLVE = 4,
    ALL_METHODS = 7
};

typedef struct sample_order {
    const formula *rule;   /* all its nodes lie below the root */
    uint32_t propositions; /* at least 1, and may exceed those of the formula */
    uint32_t wanted[2];    /* negatives, positives */
    uint32_t shortest, longest;
    trace_form form;
    uint64_t seed;
    unsigned methods;
} sample_order;

/* A new sample without names, whose traces are distinct words that the reference evaluator has
 * labelled. A class has fewer than wanted only if it is proved that no more exist. */
sample *generate_sample(arena *memory, const sample_order *order);

/* Adds all traces of `from` to `to`, with `flips` labels flipped at random. The positives come
 * first, and each class is in random order. */
void generate_deal(arena *scratch, const sample *from, size_t flips, uint64_t seed, sample *to);

#endif
