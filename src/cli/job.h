/* One task of a run: its problem, and where its output goes. Jobs share nothing that they change,
 * and write only to their own two streams. */
#ifndef LTLEARN_CLI_JOB_H
#define LTLEARN_CLI_JOB_H

#include "arguments.h"
#include "ordered_output.h"
#include "paths.h"
#include "progress.h"
#include "status.h"

#include <stdio.h>

typedef struct job {
    const arguments *given;
    const char *path;         /* of the task, or without one of the first file of a class */
    const path_list *classes; /* the files of each of given->classes */
    size_t index;             /* its place in the run, from 0 */
    bool labelled;            /* one of several, so its lines start with its path */
    bool has_formula;         /* in its output so far */
    size_t worker;
    size_t threads, memory; /* its worker's share, or 0 for all that the options allow */
    ordered_output *order;
    FILE *out;
    FILE *err;
    progress_line progress;
    ltlearn_problem *problem;
} job;

void job_take_notes(job *task);

/* Sets the options, and takes the notes and the signals. */
ltlearn_result job_configure(job *task);

/* That, and reads the task, the classes and the command line's constraints. */
ltlearn_result job_load(job *task);

/* ltlearn_next, with the progress line shown meanwhile. */
ltlearn_result job_next(job *task, const ltlearn_answer **answer);

/* Labels a line of output about this task, if it is one of several. */
void job_start_line(const job *task);

/* Starts the task's JSON object with "file", and with "status" and "message" unless they are NULL.
 */
void job_open_object(const job *task, const char *status, const char *message);

/* Readies the error stream for a line about this task. */
void job_start_remark(job *task);

/* Writes a note about this task to the error stream. */
void job_note(job *task, const char *note);

/* Reports why the last call on the problem failed, and returns status_of_failure. */
exit_status job_fail(job *task, ltlearn_result failure);

#endif
