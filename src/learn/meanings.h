/* What the listed formulas mean, and so which others have nothing new to say. */
#ifndef LTLEARN_LEARN_MEANINGS_H
#define LTLEARN_LEARN_MEANINGS_H

#include "api/answer.h"
#include "enumerate/enumerate.h"

/* The kinds of trace that the sample has. Without any, what the option "ending" suggests. */
universe problem_universe(const ltlearn_problem *problem);

/* Whether the stream skips formulas for their meaning. */
bool meanings_matter(const ltlearn_problem *problem);

/* Whether a listed formula is equivalent to this one, or with the option "strongest" implies it. */
bool meanings_cover(ltlearn_problem *problem, const formula *f);

/* Whether all listed formulas have one verdict on the probe of this number, and which. */
bool meanings_agree_on(ltlearn_problem *problem, uint32_t number, bool *verdict);

/* These live as long as the stream's engines. The enumerator is NULL where the task has named nodes
 * or the SAT engine was asked for. */
const sample *meanings_probes(ltlearn_problem *problem);
enumerator *meanings_enumerator(ltlearn_problem *problem);

/* Whether the first graph costs less than the second in the stream's task. */
bool graph_is_cheaper(const ltlearn_problem *problem, const syntax_graph *a, const syntax_graph *b);

/* Gives a note if the first answer of a sample without negative traces is a tautology. It says
 * nothing if that is hard to decide, or a limit is reached. */
void note_tautology(ltlearn_problem *problem, const ltlearn_formula *found);

#endif
