/* Adding the traces of a further file to one class of a task. */
#ifndef LTLEARN_FORMAT_READ_CLASS_H
#define LTLEARN_FORMAT_READ_CLASS_H

#include "read/task_file.h"

/* Reads the file into `scratch`, and copies its traces to the task, in time linear in the file.
 * Propositions are matched by name, or by position if the file has no names. If it raises, the
 * task is as it was. */
void read_class(arena *scratch, const source *in, const read_options *options, task_file *into);

#endif
