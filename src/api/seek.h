/* Seeking the next answer: the choice of engine, the best formula so far, and progress. */
#ifndef LTLEARN_API_SEEK_H
#define LTLEARN_API_SEEK_H

#include "api/answer.h"

enum {
    /* Without a timeout, how long a run that has a formula goes on. */
    PATIENCE_SECONDS = 60
};

/* Makes the stream's task, or raises and leaves the stream unopened. */
void seek_open(ltlearn_problem *problem);

/* Runs an engine. Also when it raises, the stream has the best formula and bound so far. */
engine_outcome seek_next(ltlearn_problem *problem);

/* Runs the SAT engine, for the best formula that is not listed. */
engine_outcome seek_by_sat(ltlearn_problem *problem, const reporter *report);

/* Fills in an answer's time and lower bound. */
void seek_stamp(const ltlearn_problem *problem, ltlearn_answer *answer);

#endif
