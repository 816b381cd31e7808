/* The portfolio: the engines take turns at one task, and share its best formula and lower bound.
 * Each run seeks one answer. portfolio.c has the schedule. */
#ifndef LTLEARN_LEARN_PORTFOLIO_H
#define LTLEARN_LEARN_PORTFOLIO_H

#include "diagnose/obvious.h"
#include "learn/incumbent.h"
#include "learn/witness.h"

typedef enum engine_choice {
    CHOICE_AUTO,
    CHOICE_SEARCH,
    CHOICE_SAT
} engine_choice;

/* The search and the heuristics ignore facts and listed formulas, so they work on a side task. */
typedef enum side_task {
    SIDE_NONE,
    SIDE_SAME,       /* the first answer of a task without rules */
    SIDE_RELAXATION, /* that of a task with facts: its bounds hold, but its formulas may not */
    SIDE_WITNESS     /* a later answer: its formulas count, but not its bounds */
} side_task;

/* What the portfolio remembers from one turn to the next. */
typedef struct schedule {
    bool has_begun, is_proved;
    side_task aim;
    board side;
    bool heuristic_has_had_turn; /* since the search's last */
    int64_t rescue_effort;       /* 0 unless the search has run out of memory ... */
    fault starvation;            /* ... with this */
    bool sat_is_due, sat_waits;
    int64_t sat_effort;
    witness_cursor tried;
    int64_t credit; /* in steps of enumeration */
    uint64_t credited_size;
} schedule;

/* Start one by setting `parent`, `choice` and `hints`, and the first three fields of `known`. Then
 * call portfolio_restart, and do not move it. */
typedef struct portfolio {
    arena *parent; /* of the engines' memory */
    engine_choice choice;
    shape_hints hints;
    incumbent known;
    const solution *given; /* the last answer, if the next run is to list it */
    unsat_report obvious;  /* has a message if no engine was needed to see that nothing fits */
    ltlearn_engine_stats stats[ENGINE_COUNT];
    member members[ENGINE_COUNT];
    schedule plan;
} portfolio;

typedef enum run_outcome {
    RUN_PROVED, /* the incumbent is the best, or there is none and nothing fits */
    RUN_FOUND,  /* the task takes any formula */
    RUN_PAUSED  /* the lower bound has passed `enough`; another run goes on from there */
} run_outcome;

/* Names the engines in `stats`, which callers may read before any run. */
void portfolio_init(portfolio *p);

/* After a fault, only portfolio_close and the incumbent's results are of use. */
run_outcome portfolio_run(portfolio *p, uint64_t enough);

/* Takes the incumbent, or NULL, as an answer that the next run lists. The caller keeps it. */
solution *portfolio_give(portfolio *p, bool is_optimal);

/* Frees the engines. */
void portfolio_close(portfolio *p);

/* Does that, and turns to this task. The lower bound stays, so the task must be no easier than the
 * last one. */
void portfolio_restart(portfolio *p, const task *job);

#endif
