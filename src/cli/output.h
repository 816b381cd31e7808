/* Where a command's result goes: the file of -o, or else standard output. */
#ifndef LTLEARN_CLI_OUTPUT_H
#define LTLEARN_CLI_OUTPUT_H

#include "job.h"

/* Writes the whole result, and reports a failure. An ordinary file appears whole or not at all, and
 * keeps its mode; a symbolic link is followed. A device or a pipe is written directly. After an
 * interrupt the status is STATUS_UNKNOWN, and the file is as it was. */
exit_status output_write(job *task, const char *content);

/* The same for this path, and for work that an earlier interrupt must not lose. */
exit_status output_save(job *task, const char *path, const char *content);

/* Writes what ltlearn_export gives for a task that is loaded. */
exit_status output_export(job *task, const char *target);

/* The format of a sample to write: from --to, or else from the extension of -o, or else `usual`.
 * Complains and returns NULL if there is none. */
const char *output_sample_format(const arguments *given, const char *command_name,
                                 const char *usual);

/* Whether the task has no traces, and -o names a file with content. If so, it says that. */
bool output_would_lose_traces(job *task);

#endif
