/* A repair as constraints: keep as many of a formula's edges as possible. */
#ifndef LTLEARN_SHAPE_REPAIR_H
#define LTLEARN_SHAPE_REPAIR_H

#include "shape/original.h"

typedef struct repair_terms {
    bool nearest;      /* an added edge costs as much as a removed one */
    bool fits;         /* the original makes no more errors than are allowed */
    bool sides_unseen; /* no other constraint can tell commuting operands apart */
} repair_terms;

void repair_write(text *out, const original *old, repair_terms terms, exemptions *spared);

/* Lists the edges. `images` come from original_images. */
changes repair_compare(arena *memory, const original *old, const formula *repaired,
                       const uint32_t *images);

#endif
