/* What some of a task's constraints were compiled from. */
#ifndef LTLEARN_SHAPE_HINTS_H
#define LTLEARN_SHAPE_HINTS_H

#include "shape/revision.h"
#include "shape/shapes.h"
#include "shape/sketch.h"

typedef struct shape_hints {
    span written; /* the sketch; `in` is NULL without one */
    sketch drawn;
    shape_set shapes;
    const revision *revising; /* or NULL */
    const bool *forbidden;    /* by proposition */
} shape_hints;

#endif
