/* Reading a task file, in whichever format it is. */
#ifndef LTLEARN_FORMAT_READ_TASK_H
#define LTLEARN_FORMAT_READ_TASK_H

#include "read/task_file.h"

/* One file as it is, in the format that its content tells. Values give no traces yet. The source
 * must outlive the result. The three functions below build on this. */
task_file read_file(arena *memory, const source *in, const read_options *options);

/* Starts a task with the file. With values, variables_update must follow the last file. */
task_file read_task(arena *memory, const source *in, const read_options *options);

/* Reads a further file into `scratch`, and copies its traces to one class of the task, in time
 * linear in the file. Propositions are matched by name, or by position if the file has no names. If
 * it raises, the task is as it was. */
void read_class(arena *scratch, const source *in, const read_options *options, task_file *into);

/* The traces of a further file, in a sibling of the task's sample. The task does not change: the
 * file's other names and variables are left out. `*shares_names` is false if the file has names,
 * and none is the task's. `*missing` is a variable that a proposition needs and that a file with
 * values lacks, so that the proposition is false throughout; or else NULL. It raises if a file
 * without values shares names and cannot decide one of the task's comparisons. */
sample *read_sibling(arena *memory, const source *in, const read_options *options,
                     const task_file *task, bool *shares_names, const char **missing);

#endif
