/* The checker in the loop: --holds-on, --checker and --save-traces. */
#ifndef LTLEARN_CLI_CHECKER_H
#define LTLEARN_CLI_CHECKER_H

#include "job.h"
#include "spin.h"

typedef struct checker {
    job *task;
    workshop bench;
    spin_session spin;
    bool has_quoted_errors;
} checker;

bool checker_is_chosen(const arguments *given);

/* False after reporting options that do not go together. */
bool checker_options_are_valid(const arguments *given);

/* Gives the task's problem the checker that the options ask for, if any. It must not move. False
 * after reporting an error, and then it needs no closing. */
bool checker_open(checker *c, job *task);

/* job_load, with what the model has to say about the traces. */
ltlearn_result checker_load(checker *c);

/* Saves the traces if that is asked for, and frees the rest. Returns the status of it all. */
exit_status checker_close(checker *c, exit_status status);

#endif
