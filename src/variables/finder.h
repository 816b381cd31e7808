/* Which variables and columns the words of an expression stand for. */
#ifndef LTLEARN_VARIABLES_FINDER_H
#define LTLEARN_VARIABLES_FINDER_H

#include "read/task_file.h"

/* As history_find, where `pc["p1"]` and `pc.p1` are the same, as in TLA+. */
uint32_t finder_variable(const history *h, const char *name);

/* The name of a column, in another letter case if need be, or NULL. */
const char *finder_column(const task_file *file, const char *name);

/* Whether a table's column of this name gives a proposition for each text. */
bool finder_has_texts(const task_file *file, const char *name);

/* A word in double quotes is a string to it. */
variable_finder history_finder(const history *h);

/* For the task's variables and columns. */
variable_finder task_finder(const task_file *file);

/* Of the task's propositions. */
gloss_index task_index(arena *memory, const task_file *file);

#endif
