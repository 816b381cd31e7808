/* Tasks for which it takes no engine to see that nothing fits. */
#ifndef LTLEARN_DIAGNOSE_OBVIOUS_H
#define LTLEARN_DIAGNOSE_OBVIOUS_H

#include "diagnose/explain.h"
#include "shape/revision.h"
#include "shape/sketch.h"

/* What some of a task's constraints were compiled from. */
typedef struct shape_hints {
    span written; /* the sketch; `in` is NULL without one */
    sketch drawn;
    const revision *revising; /* or NULL */
    const bool *forbidden;    /* by proposition */
} shape_hints;

/* The report lives in `memory`. Its message is NULL unless the task is such a one. */
unsat_report unsat_if_obvious(arena *memory, arena *scratch, const task *job,
                              const shape_hints *hints);

#endif
