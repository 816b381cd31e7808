/* Probes: short traces with no label, on which formulas that differ in meaning mostly differ. They
 * can refute an implication, but never prove one. */
#ifndef LTLEARN_TASK_PROBES_H
#define LTLEARN_TASK_PROBES_H

#include "automata/implication.h"

enum {
    PROBES = 512,
    SHORT_PROBE = 7, /* steps */
    LONGEST_PROBE = 64
};

/* A sibling with at least one and at most PROBES negative traces, the same in every run. Some are
 * random, and some are pieces of the sample's traces with a value changed. */
sample *probes_new(arena *memory, const sample *s, universe over, uint32_t longest);

#endif
