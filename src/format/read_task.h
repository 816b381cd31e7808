/* Reading a task file, in whichever format it is. */
#ifndef LTLEARN_FORMAT_READ_TASK_H
#define LTLEARN_FORMAT_READ_TASK_H

#include "read/task_file.h"

/* Tells the format from the content, and reads the task. The source must outlive the result. */
task_file read_task(arena *memory, const source *in, const read_options *options);

#endif
