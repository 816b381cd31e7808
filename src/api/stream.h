/* Opening the stream of answers: its task, its strategy, its patience and its progress. */
#ifndef LTLEARN_API_STREAM_H
#define LTLEARN_API_STREAM_H

#include "api/answer.h"
#include "learn/strategy.h"

enum {
    /* Without a timeout, how long a run that has a formula goes on. */
    PATIENCE_SECONDS = 60
};

/* A way to list answers, and the option that asks for it. */
typedef struct listing {
    const char *option;
    const strategy *lists;
    bool is_one_run;         /* its answers share one patience, or it might never end */
    bool seeks_smallest;     /* so that without negative traces a tautology is likely */
    const char *excluded[3]; /* options that it cannot be combined with */
} listing;

/* Raises and leaves the stream unopened if the options or the constraints are at fault. */
void stream_open(ltlearn_problem *problem);

/* Sets the deadline and the progress hook, for the work on the next answer. */
void stream_begin_answer(ltlearn_problem *problem);

#endif
