/* How the work is shared between proving and improving, and when both are given up. All effort is
 * counted, in units of about a nanosecond, so none of this depends on timing or on the threads. */
#ifndef LTLEARN_LEARN_PACE_H
#define LTLEARN_LEARN_PACE_H

#include <stdbool.h>
#include <stdint.h>

/* It starts as zeros. */
typedef struct pace {
    uint64_t exact, heuristic; /* the effort so far */
    uint64_t proving;          /* of the former, by the engine that sets the pace of the proof */
    uint64_t repaid;    /* of the exact engines' effort, for which the heuristic had its share */
    uint64_t last_gain; /* the heuristic's effort when a graph was last kept */
    uint64_t lower, marks[2]; /* `proving` when the last two bounds were reached */
} pace;

/* Where a run stands. */
typedef struct outlook {
    uint64_t next;  /* the likely effort of the next exact turn */
    uint64_t gap;   /* sizes that are yet to be ruled out, up to the best formula or the bound */
    bool is_steady; /* each size takes a steady multiple of the one before, as in the search */
    bool is_heavy;  /* it is left to the SAT engine, and the task is large for that */
    bool has_formula, any;
} outlook;

void pace_exact_turn(pace *p, uint64_t effort, uint64_t lower, bool sets_pace);

/* Turns grow with the effort so far, so that there are few of them. */
uint64_t pace_longest_turn(const pace *p);

/* The effort of the heuristic's next turn; 0 if it is not due. */
uint64_t pace_share(const pace *p, outlook ahead);

/* Records such a turn. */
void pace_heuristic_turn(pace *p, outlook ahead, uint64_t effort);

/* The heuristic gets nothing until the exact engines have done as much again. */
void pace_postpone(pace *p, outlook ahead);

/* Whether the heuristic has gone for long without a gain. */
bool pace_has_stalled(const pace *p);

/* The same, but with less patience where the task is small: one of so many steps in all, on which
 * the exact engines have spent little. */
bool pace_has_had_enough(const pace *p, uint64_t steps);

/* Whether the proof is likely to take much more than a minute. */
bool pace_is_hopeless(const pace *p, outlook ahead);

#endif
