/* The meanings that a task's shape leaves room for, and so the end of a list. */
#ifndef LTLEARN_LEARN_MEANINGS_H
#define LTLEARN_LEARN_MEANINGS_H

#include "learn/incumbent.h"

/* Whether every formula of the task is proved to mean G p, for some propositional p. */
bool meanings_are_invariants(arena *scratch, const task *job);

/* Whether every formula that fits is proved to say nothing new. That needs the free parts of the
 * formula to be propositional, over few propositions. */
bool meanings_are_used_up(const incumbent *known);

#endif
