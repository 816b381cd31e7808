/* The search for the smallest formula that fits and matches an outline, by `edges` or `tree`. It
 * ignores the task's bound, and posts formulas with equal subformulas merged. */
#ifndef LTLEARN_SEARCH_OUTLINE_SEARCH_H
#define LTLEARN_SEARCH_OUTLINE_SEARCH_H

#include "engine/engine.h"

typedef struct outline_search outline_search;

/* It will try the sizes up to `largest`. NULL if the outline leaves too many choices. */
outline_search *outline_search_open(arena *memory, board *b, outline shape, uint64_t largest);

/* As in `engine`. */
bool outline_search_advance(outline_search *s);
engine_work outline_search_work(const outline_search *s);

#endif
