/* The formulas and the sketch that a user writes, as the problem's options and sample read them. */
#ifndef LTLEARN_API_WRITTEN_H
#define LTLEARN_API_WRITTEN_H

#include "api/problem.h"
#include "ltl/parse.h"

/* It gives no notes. */
formula_context problem_context(const ltlearn_problem *problem);

/* The same, for the one reading of a text that warns the user. */
formula_context problem_warning_context(const ltlearn_problem *problem);

/* Where the files name only what occurs in them, adds the formula's other propositions, each with a
 * note. It raises if the text is malformed, and then adds none. */
void problem_admit_names(ltlearn_problem *problem, span written);

/* Likewise for the sketch, with its warnings. Only the first call that succeeds does anything. */
void problem_admit_sketch(ltlearn_problem *problem, arena *memory);

#endif
