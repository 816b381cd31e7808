/* The portfolio: the engines take turns at one task, and share its best formula and lower bound.
 * Each run seeks one answer. */
#ifndef LTLEARN_LEARN_PORTFOLIO_H
#define LTLEARN_LEARN_PORTFOLIO_H

#include "diagnose/obvious.h"
#include "learn/incumbent.h"
#include "learn/pace.h"

typedef enum engine_choice {
    CHOICE_AUTO,
    CHOICE_SEARCH,
    CHOICE_SAT,
    CHOICE_HEURISTIC
} engine_choice;

/* What the portfolio remembers from one turn to the next. */
typedef struct schedule {
    bool has_begun, is_proved, needs_no_engine;
    bool heuristic_is_due;     /* whatever its share */
    board side;                /* the search's; it has no memory unless that is at work */
    bool has_searched;         /* to its end, or as far as it will */
    bool is_out[ENGINE_COUNT]; /* for want of memory ... */
    fault starvation;          /* ... as this says */
    bool sat_is_due;
    int64_t sat_effort;
    uint64_t structure_effort; /* that its last turn was allowed */
    uint64_t structure_gains;  /* of the incumbent, for which it waits */
    uint64_t listing_effort;   /* of the SAT engine on later answers */
    uint64_t reviewed;         /* the effort so far when the refuter last saw the best graph */
} schedule;

/* Start one by setting the fields up to `may_give_up`, and the first five of `known`. Then
 * call portfolio_restart, and do not move it. */
typedef struct portfolio {
    arena *parent; /* of the engines' memory */
    engine_choice choice;
    bool has_checker;
    bool takes_any;      /* a run ends at the first graph that the refuter approves */
    VEC(formula) starts; /* that may fit, and from which the heuristic starts; taken last first */
    /* With this, a run raises LTLEARN_TIMED_OUT once it has stalled and no proof is in sight. */
    bool may_give_up, has_given_up;
    incumbent known;
    const solution *given; /* the last answer, if the next run is to list it */
    unsat_report obvious;  /* has a message if no engine was needed to see that nothing fits */
    ltlearn_engine_stats stats[ENGINE_COUNT];
    member members[ENGINE_COUNT];
    schedule plan;
    pace tempo;
    uint64_t early_refutations; /* of graphs that were not proved best */
} portfolio;

typedef enum run_outcome {
    RUN_PROVED, /* the incumbent is the best, or there is none and nothing fits */
    RUN_FOUND,  /* the task takes any formula */

    RUN_PAUSED /* the lower bound has passed `enough`; another run goes on from there */
} run_outcome;

/* Names the engines in `stats`, which callers may read before any run. */
void portfolio_init(portfolio *p);

/* After a fault, only portfolio_close and the incumbent's results are of use. */
run_outcome portfolio_run(portfolio *p, uint64_t enough);

/* Takes the incumbent, or NULL, as an answer that the next run lists. The caller keeps it. */
solution *portfolio_give(portfolio *p, bool is_optimal);

/* Frees the engines, for good, and drops the graphs that the refuter has not seen. */
void portfolio_close(portfolio *p);

/* Frees the exact engines, and turns to this task. The lower bound stays, so the task must be no
 * easier than the last one. */
void portfolio_restart(portfolio *p, const task *job);

#endif
