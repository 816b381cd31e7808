/* The search engine: the smallest formula that fits the sample, by exhaustive search.
 *
 * Of a task's facts it heeds only their outline. Its bounds then hold for the task, but its
 * formulas may break the facts. It chooses the length of each turn itself.
 */
#ifndef LTLEARN_SEARCH_SEARCH_H
#define LTLEARN_SEARCH_SEARCH_H

#include "engine/engine.h"

extern const engine SEARCH_ENGINE;

#endif
