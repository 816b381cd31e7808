/* A sketch as constraints. */
#ifndef LTLEARN_SHAPE_SKETCH_FACTS_H
#define LTLEARN_SHAPE_SKETCH_FACTS_H

#include "shape/sensible.h"
#include "shape/sketch.h"

/* Writes a fact that the root's formula completes the sketch, and spares the operators that the
 * sketch gives equal or opposite operands. A hole that recurs is one node, or with `copies` any
 * nodes that spell one formula. The operators are as for kind_write, and include the sketch's. No
 * hole may have those that are `fixed`. */
void sketch_write(text *out, const sketch *s, op_set operators, op_set fixed, bool copies,
                  exemptions *spared);

#endif
