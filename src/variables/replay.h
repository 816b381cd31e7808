/* Evaluating a task's propositions along the runs of a history. A step costs its changes, the tests
 * that those concern, and its letter if that is another. */
#ifndef LTLEARN_VARIABLES_REPLAY_H
#define LTLEARN_VARIABLES_REPLAY_H

#include "ltl/expression.h"
#include "read/task_file.h"

/* What a proposition tests in a history. */
typedef struct proposition_test {
    expression condition; /* has no nodes if the name is no expression */
    const char *missing;  /* a variable of it that the history lacks, members aside; or NULL */
    const char *misfit;   /* one that it takes for Boolean or a number, which it is not; or NULL */
    bool is_named;        /* it comes from the name that the proposition has now */
} proposition_test;

/* For each proposition: its definition, its name in the first file, or its name, whichever is the
 * first whose variables the history has. */
const proposition_test *replay_tests(arena *memory, const task_file *file, const history *h);

/* Raises at the history's first run that the test of this proposition has a misfit. */
noreturn void replay_raise_misfit(const history *h, const char *proposition, const char *variable);

typedef struct replay replay;

/* The letters are those of `into`, which gets no names. */
replay *replay_new(arena *memory, const history *h, const proposition_test *tests, uint32_t count,
                   sample *into);

/* Adds the run to that sample. */
void replay_run(replay *r, const recorded_run *run);

#endif
