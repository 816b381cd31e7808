/* A task written as weighted MaxSAT. */
#ifndef LTLEARN_WRITE_WCNF_H
#define LTLEARN_WRITE_WCNF_H

#include "task/task.h"

typedef enum wcnf_form {
    WCNF_CLASSIC, /* with a line `p wcnf`, which names the weight of hard clauses */
    WCNF_2022     /* without one; a hard clause starts with `h` */
} wcnf_form;

/* The text lives in `memory`, and all else in `scratch`. Raises as maxsat_new does. */
const char *write_wcnf(arena *memory, arena *scratch, const task *job, wcnf_form form);

#endif
