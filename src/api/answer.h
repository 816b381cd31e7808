/* Answers and their formulas. All of them live in the problem's `kept` arena. */
#ifndef LTLEARN_API_ANSWER_H
#define LTLEARN_API_ANSWER_H

#include "api/problem.h"
#include "ltl/print.h"

struct ltlearn_formula {
    ltlearn_problem *problem;
    arena *memory;
    syntax_graph graph; /* a parsed formula has no named nodes: `named` is NULL */
    span written;       /* of a parsed formula */
    uint32_t spelling;  /* its number in the stream's pool */
    const char **texts; /* for each syntax; NULL until asked for */
};

enum {
    ANSWER_LISTS = LTLEARN_ADDED + 1
};

struct ltlearn_answer {
    ltlearn_status status;
    const char *message;
    ltlearn_formula *found; /* or NULL */
    uint64_t size, lower_bound;
    const int64_t *costs;
    size_t cost_count;   /* 0 until the formula has passed the final check */
    const size_t *wrong; /* the misclassified occurrences */
    size_t errors;       /* their count */
    double seconds;
    bool is_expected;
    ltlearn_cause cause;
    VEC(const char *) lists[ANSWER_LISTS];
};

/* A handle for a copy of the formula, in an arena of its own. */
ltlearn_formula *handle_new(ltlearn_problem *problem, const formula *f);

/* A feasible answer with a copy of the graph, in an arena of its own. It is not yet checked. */
ltlearn_answer *answer_new(ltlearn_problem *problem, const syntax_graph *graph);

/* Takes NULL. */
void answer_free(ltlearn_answer *answer);

/* Runs the final check, unless that is done, and fills in what it computes. */
void answer_verify(ltlearn_answer *answer);

#endif
