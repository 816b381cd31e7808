/* Running a command on every task that the command line names. */
#ifndef LTLEARN_CLI_RUNNER_H
#define LTLEARN_CLI_RUNNER_H

#include "job.h"

/* Does a command's work on one task, whose problem is still empty. Any thread may call it. */
typedef exit_status job_function(job *task);

/* Runs the tasks, several at once, and combines their statuses. Their output keeps task order. A
 * task that fails does not stop the others; Ctrl-C and a broken standard output do. */
exit_status run_tasks(const arguments *given, job_function *work);

/* Runs a command that reads no task. `label` stands for its path. */
exit_status run_without_task(const arguments *given, const char *label, job_function *work);

/* Complains unless at most one input is '-', where `others` more are known to be. */
bool reads_standard_input_once(const arguments *given, size_t others);

#endif
