/* Keeping the output of tasks that run at once in task order. The earliest task that has not ended
 * is in front, and writes straight to standard output and error. What the others write is held
 * until their turn, in the order in which it was written. */
#ifndef LTLEARN_CLI_ORDERED_OUTPUT_H
#define LTLEARN_CLI_ORDERED_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

typedef struct ordered_output ordered_output;

ordered_output *ordered_new(size_t tasks);
void ordered_free(ordered_output *order);

/* Opens a task's two streams. Writing to `out` fails once standard output has failed. */
void ordered_open(ordered_output *order, size_t task, FILE **out, FILE **err);

/* Closes them, and lets later tasks move up. */
void ordered_close(ordered_output *order, size_t task, FILE *out, FILE *err);

/* Once true, this stays true until the task is closed. */
bool ordered_is_in_front(ordered_output *order, size_t task);

#endif
