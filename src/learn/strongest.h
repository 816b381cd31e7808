/* The option "strongest": from a formula that fits to one that no other strictly implies. */
#ifndef LTLEARN_LEARN_STRONGEST_H
#define LTLEARN_LEARN_STRONGEST_H

#include "api/problem.h"

/* Raises if the option is set and the task or another option rules it out. */
void strongest_check_task(const ltlearn_problem *problem, const task *job);

/* Replaces the stream's best answer, through `report`, by stronger ones and by cheaper equivalent
 * ones. It returns when it has proved that there are none left. */
void strongest_descend(ltlearn_problem *problem, const reporter *report);

#endif
