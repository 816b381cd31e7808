/* The formulas that were listed or barred, and so which others have nothing new to say. Probes
 * refute most implications at once, and the automata decide the rest. */
#ifndef LTLEARN_LEARN_SUBSUMPTION_H
#define LTLEARN_LEARN_SUBSUMPTION_H

#include "task/task.h"

typedef enum skipping {
    SKIP_NONE,
    SKIP_EQUIVALENT, /* to a listed formula */
    SKIP_IMPLIED     /* by one */
} skipping;

typedef struct subsumption subsumption;

subsumption *subsumption_new(arena *memory, const task *job);

/* Keeps the formula by reference. */
void subsumption_add(subsumption *s, const formula *listed, skipping skips);

bool subsumption_covers(const subsumption *s, const formula *f);

#endif
