/* What the options that shape the formula, and a repair or weakening, add to a problem's task. */
#ifndef LTLEARN_API_SHAPING_H
#define LTLEARN_API_SHAPING_H

#include "api/problem.h"
#include "shape/shapes.h"

/* The shapes in all values of the option "shape". */
shape_set problem_shapes(const ltlearn_problem *problem, arena *memory);

/* Where nobody has chosen the operators, the sketch may spell further ones. These are they. The
 * task allows them, but in the holes only where the old formula of a revision has them. */
op_set problem_spelt_operators(const ltlearn_problem *problem, arena *memory);

/* The constraints that they compile to, or "" if there are none. Raises on a bad option. They
 * are right for formulas over the default operators, the task's and `others`, and name no more. */
const char *problem_shape_text(const ltlearn_problem *problem, arena *memory, op_set others);

shape_hints problem_hints(const ltlearn_problem *problem, arena *memory);

/* Marks the propositions in all of an option's values. */
const bool *propositions_listed(arena *memory, span_list lists, const ltlearn_problem *problem);

/* All operators of the sketch, if there is one. */
op_set problem_written_operators(const ltlearn_problem *problem, arena *memory);

#endif
