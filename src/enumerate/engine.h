/* The enumeration engine, for the later answers of a list that skips equivalent formulas. It finds
 * all graphs of the size of the lower bound at once, if the turn's effort is likely to suffice.
 * Then it posts one a turn, excluded or not, and at the end raises the bound. */
#ifndef LTLEARN_ENUMERATE_ENGINE_H
#define LTLEARN_ENUMERATE_ENGINE_H

#include "engine/engine.h"

extern const engine ENUMERATION_ENGINE;

#endif
