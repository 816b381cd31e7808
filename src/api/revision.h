/* ltlearn_repair and ltlearn_weaken. */
#ifndef LTLEARN_API_REVISION_H
#define LTLEARN_API_REVISION_H

#include "api/problem.h"
#include "shape/sensible.h"

/* Appends the constraints of the problem's repair or weakening, if it has one. No named node may be
 * declared after them. */
void revision_write(const ltlearn_problem *problem, text *out, exemptions *spared);

#endif
