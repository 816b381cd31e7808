/* Answers and their formulas. All of them live in the problem's `kept` arena. */
#ifndef LTLEARN_API_ANSWER_H
#define LTLEARN_API_ANSWER_H

#include "api/problem.h"
#include "ltl/print.h"

/* The rules of a formula. There are none until they are asked for. */
typedef struct rule_handles {
    const ltlearn_formula **items;
    size_t count;
    uint64_t effort; /* that finding them may take */
    universe over;   /* on which they mean the same; further input can change the problem's */
} rule_handles;

struct ltlearn_formula {
    ltlearn_problem *problem;
    arena *memory;
    syntax_graph graph; /* a parsed formula has no named nodes: `named` is NULL */
    span written;       /* of a parsed formula */

    const char **texts; /* for each syntax; NULL until asked for */
    rule_handles *rules;
};

enum {
    ANSWER_LISTS = LTLEARN_ADDED + 1
};

struct ltlearn_answer {
    ltlearn_status status;
    const char *message;
    ltlearn_formula *found; /* or NULL */
    solution solved;        /* without a formula, only its bound and prover are set */
    uint32_t spelling;      /* its number in the stream's pool */
    double seconds;
    size_t rounds;
    bool is_expected;
    ltlearn_cause cause;
    phrase_list lists[ANSWER_LISTS];
};

/* A handle for a graph that lives in this arena. */
ltlearn_formula *handle_of(ltlearn_problem *problem, arena *memory, syntax_graph graph);

/* A handle for a copy of the formula, in an arena of its own. */
ltlearn_formula *handle_new(ltlearn_problem *problem, const formula *f);

/* LTLEARN_UNKNOWN, with the time and the bound so far. */
ltlearn_answer answer_without_formula(const ltlearn_problem *problem);

/* Runs the final check, and makes an answer that refers to the solution. If that is NULL, the
 * answer is LTLEARN_UNKNOWN. */
ltlearn_answer *answer_new(ltlearn_problem *problem, arena *memory, solution *solved);

#endif
