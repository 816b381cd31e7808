/* What a repair or weakening adds to a run. Each function does nothing for a problem with none. */
#ifndef LTLEARN_API_REVISION_H
#define LTLEARN_API_REVISION_H

#include "api/answer.h"
#include "shape/sensible.h"

/* Appends its constraints. No named node may be declared after them. */
void revision_write(const ltlearn_problem *problem, text *out, exemptions *spared);

/* Whether the traces rule out every weakening. If so, fills in the cause, the message and the
 * traces of the answer. */
bool revision_is_hopeless(ltlearn_problem *problem, ltlearn_answer *answer);

/* Whether it takes no engine to see that the old formula is the best answer of the stream's task.
 * If so, sets its graph, which lasts as long as the problem's draft. */
bool revision_is_needless(const ltlearn_problem *problem, syntax_graph *graph);

/* Fills in what the answer's formula has kept, removed and added. */
void revision_describe(ltlearn_answer *answer);

#endif
