/* The end of a list whose shape leaves room for only so many meanings. */
#ifndef LTLEARN_LEARN_MEANINGS_H
#define LTLEARN_LEARN_MEANINGS_H

#include "learn/incumbent.h"

/* Whether every formula that fits is proved to say nothing new. That needs the free parts of the
 * formula to be propositional, over few propositions. */
bool meanings_are_used_up(const incumbent *known);

#endif
