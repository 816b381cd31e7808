/* Evaluating a task's propositions along the runs of a history. A step costs its changes, the tests
 * that those concern, and its letter if that is another. */
#ifndef LTLEARN_VARIABLES_REPLAY_H
#define LTLEARN_VARIABLES_REPLAY_H

#include "ltl/expression.h"
#include "read/task_file.h"

/* The finder for expression_bind. A word in double quotes is a string to it. */
variable_finder history_finder(const history *h);

/* What a proposition tests in a history. */
typedef struct proposition_test {
    expression condition; /* has no nodes if the name is no expression */
    const char *missing;  /* a variable of it that the history lacks, members aside; or NULL */
    bool is_named;        /* it comes from the name that the proposition has now */
} proposition_test;

/* For each proposition: its definition, its name in the first file, or its name, whichever is the
 * first whose variables the history has. */
const proposition_test *replay_tests(arena *memory, const task_file *file, const history *h);

typedef struct replay replay;

/* The letters are those of `into`, which gets no names. */
replay *replay_new(arena *memory, const history *h, const proposition_test *tests, uint32_t count,
                   sample *into);

/* Adds the run to that sample. */
void replay_run(replay *r, const recorded_run *run);

#endif
