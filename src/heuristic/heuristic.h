/* The heuristic engine: formulas that fit but are not proved best, for when the exact search may
 * not finish. It builds greedy covers, and shrinks them by large-neighbourhood search. Its formulas
 * may break a task's facts. Its effort is in the search's unit. */
#ifndef LTLEARN_HEURISTIC_HEURISTIC_H
#define LTLEARN_HEURISTIC_HEURISTIC_H

#include "engine/engine.h"

extern const engine HEURISTIC_ENGINE;

#endif
