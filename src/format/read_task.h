/* Reading a task file, in whichever format it is. */
#ifndef LTLEARN_FORMAT_READ_TASK_H
#define LTLEARN_FORMAT_READ_TASK_H

#include "read/task_file.h"

/* Tells the format from the content, and reads the task. The source must outlive the result. */
task_file read_task(arena *memory, const source *in, const read_options *options);

/* Reads a further file into `scratch`, and copies its traces to one class of the task, in time
 * linear in the file. Propositions are matched by name, or by position if the file has no names. If
 * it raises, the task is as it was. */
void read_class(arena *scratch, const source *in, const read_options *options, task_file *into);

#endif
