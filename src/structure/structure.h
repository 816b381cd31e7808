/* The structure engine: exact methods for the use cases whose rules the options write. */
#ifndef LTLEARN_STRUCTURE_STRUCTURE_H
#define LTLEARN_STRUCTURE_STRUCTURE_H

#include "engine/engine.h"

extern const engine STRUCTURE_ENGINE;

#endif
