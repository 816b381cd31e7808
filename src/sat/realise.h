/* From a formula to a syntax graph that meets the rules. The traces play no part. */
#ifndef LTLEARN_SAT_REALISE_H
#define LTLEARN_SAT_REALISE_H

#include "task/task.h"

/* Looks for a small graph that spells the formula and meets the facts and the bound. It may swap
 * commuting operands, and chooses the sharing and the named nodes, also outside the formula.
 * The formula must have no node outside its root, nor an operator outside the task. Objectives
 * are ignored. The graph may refer to the formula.
 *
 * A formula of any size is tried with its equal subformulas merged and all named nodes inside it.
 * Other graphs are tried up to 20 operator nodes, two of them spare. The conflicts are limited too,
 * so false proves nothing, and a smaller graph may exist. */
bool sat_realise(arena *memory, const task *job, const formula *f, syntax_graph *graph);

#endif
