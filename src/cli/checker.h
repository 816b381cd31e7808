/* The checker in the loop: --holds-on, --checker and --save-traces. */
#ifndef LTLEARN_CLI_CHECKER_H
#define LTLEARN_CLI_CHECKER_H

#include "job.h"
#include "spin.h"

typedef struct checker {
    job *task;
    workshop bench;
    spin_session spin;
} checker;

bool checker_is_chosen(const arguments *given);

/* False after reporting options that do not go together. */
bool checker_options_are_valid(const arguments *given);

/* Gives the task's problem the checker that the options ask for, if any. It must not move. */
void checker_open(checker *c, job *task);

/* Saves the traces if that is asked for, and frees the rest. Returns the status of it all. */
exit_status checker_close(checker *c, exit_status status);

#endif
