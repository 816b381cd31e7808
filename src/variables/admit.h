/* A formula's comparison that is no proposition yet: whether it makes sense, and adding it. */
#ifndef LTLEARN_VARIABLES_ADMIT_H
#define LTLEARN_VARIABLES_ADMIT_H

#include "ltl/parse.h"
#include "read/task_file.h"

/* Lets formulas that are read in the context speak of the task's variables and columns. A new
 * comparison is added during an update of the variables, and is an error otherwise. */
void variables_lend(const task_file *file, formula_context *context);

#endif
