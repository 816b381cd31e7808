/* Collecting the traces of one class. Each method fills in the draft and offers it, and only what
 * the reference evaluator confirms is kept. */
#ifndef LTLEARN_GENERATE_COLLECTOR_H
#define LTLEARN_GENERATE_COLLECTOR_H

#include "base/random.h"
#include "generate/rules.h"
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
    const formula *rule;   /* only for near misses may nodes lie outside the root's formula */
    uint32_t propositions; /* at least 1, and may exceed those of the formula */
    uint32_t wanted[2];    /* negatives, positives */
    uint32_t shortest, longest;
    trace_form form;
    uint64_t seed;
    unsigned methods;
} sample_order;

typedef VEC(uint32_t) length_list;

length_list lengths_of(arena *memory, const sample_order *order);

/* A kind of near miss. */
typedef struct miss_aim {
    const rule_set *rules; /* whose `whole` is the formula of the order */
    uint32_t broken;       /* the root of the rule that fails */
    bool alone;            /* all other rules hold */
    uint32_t flips;        /* at most so many make the trace positive */
} miss_aim;

typedef struct collector {
    arena *memory;
    const sample_order *order;
    bool positive;
    sample *traces;
    uint32_t found;
    rng dice;

    /* The draft: `words` words of propositions for each step. */
    uint64_t *bits;
    size_t words;
    uint32_t length, loop;

    sample view; /* its letter i is step i of the draft, so that no wrong guess takes memory */
    uint32_t *view_steps, *steps;
    bool *values;
    size_t work, next_poll;
} collector;

collector *collector_new(arena *memory, const sample_order *order, bool positive, sample *traces);

static inline bool collector_is_full(const collector *c) {
    return c->found == c->order->wanted[c->positive];
}

/* Gives the draft this length, and a random loop and random steps. */
void draft_randomise(collector *c, uint32_t length);

static inline void draft_set(collector *c, uint32_t step, uint32_t proposition, bool value) {
    uint64_t *word = &c->bits[step * c->words + proposition / 64];
    *word = (*word & ~((uint64_t)1 << proposition % 64)) | (uint64_t)value << proposition % 64;
}

static inline void draft_flip(collector *c, uint32_t step, uint32_t proposition) {
    c->bits[step * c->words + proposition / 64] ^= (uint64_t)1 << proposition % 64;
}

/* Makes the draft this occurrence of a collected trace. */
void draft_copy(collector *c, uint32_t index);

/* After draft_evaluate, draft_meets says whether a node of the formula holds at the first step. */
void draft_evaluate(collector *c);

static inline bool draft_meets(const collector *c, uint32_t node) {
    return c->values[(size_t)node * c->length];
}

/* Keeps the draft and returns true if it is of the class and a new word. Not for a full collector.
 */
bool collector_try(collector *c);

/* The same for a draft that must be of the class. */
bool collector_take(collector *c);

/* ---- The methods. Each stops when the collector is full ---- */

/* Rejection sampling, for as long as a trace takes about `tries` tries at most. */
void guess_traces(collector *c, uint32_t tries);

/* Random runs of an automaton. False if that is too large. Otherwise the collector is full, or
 * holds the whole class. */
bool walk_traces(collector *c);

/* Solutions of the SAT solver. Afterwards the collector is full, or holds the whole class. */
void solve_traces(collector *c);

/* One new solution that meets the aim, or false if there is none. It removes from `lengths` those
 * that it finds to have no more. */
bool solve_near_miss(collector *c, const miss_aim *aim, length_list *lengths);

#endif
