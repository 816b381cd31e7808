/* What the rest of the interface sees of mining. */
#ifndef LTLEARN_API_MINE_H
#define LTLEARN_API_MINE_H

#include "api/problem.h"

/* Of all bindings, from 0 to 1. */
double mining_share_done(const struct mining *run);

#endif
