/* The formulas and the sketch that a user writes, as the problem's options and sample read them. */
#ifndef LTLEARN_API_WRITTEN_H
#define LTLEARN_API_WRITTEN_H

#include "api/problem.h"
#include "ltl/parse.h"

/* It gives no notes. */
formula_context problem_context(const ltlearn_problem *problem);

/* The same, for the one reading of a text that warns the user. */
formula_context problem_warning_context(const ltlearn_problem *problem);

/* The options for reading a file, and for making propositions of values. */
read_options problem_reading(const ltlearn_problem *problem);

/* After files with values have been read, makes their propositions and traces, with the comparisons
 * of the options. Every public function that does not read a file starts with this. */
void problem_settle(ltlearn_problem *problem);

/* The same for a function that takes a constant problem. It leaves a failure to the next call. */
void problem_settle_quietly(const ltlearn_problem *problem);

/* Runs work that adds propositions, and evaluates them on any recorded values. If it raises, none
 * is added. */
void problem_add_names(ltlearn_problem *problem, arena *scratch, guarded_work *work, void *data);

/* Adds the formula's comparisons of recorded values. Where the files name only what occurs in them,
 * adds its other propositions too, each with a note. It raises if the text is malformed, and then
 * adds none. */
void problem_admit_names(ltlearn_problem *problem, span written);

/* The same, and then runs the work, which sees the names but not yet their traces. If that raises,
 * it adds none either. */
void problem_admit_names_for(ltlearn_problem *problem, span written, guarded_work *work,
                             void *data);

/* Likewise for the sketch, with its warnings. Only the first call that succeeds does anything. It
 * also raises the error of a mention. */
void problem_admit_sketch(ltlearn_problem *problem, arena *memory);

#endif
