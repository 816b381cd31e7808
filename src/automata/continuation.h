/* Whether a formula holds on some continuation of a prefix, decided exactly. */
#ifndef LTLEARN_AUTOMATA_CONTINUATION_H
#define LTLEARN_AUTOMATA_CONTINUATION_H

#include "automata/example.h"

/* A formula's tableau, with what it has found out about earlier prefixes. */
typedef struct continuer continuer;

/* The prefixes will have the letters of this sample. A finite continuation may have no step. */
continuer *continuer_new(arena *memory, const formula *f, const sample *letters, universe over);

/* If it does, and `whole` is not NULL, sets that to the prefix with such a continuation, checked by
 * the reference evaluator. It lives in the continuer's arena. */
bool continuer_accepts(continuer *c, const trace *prefix, example *whole);

/* The simplest continuation: the last step for ever, or none if all traces are finite. */
static inline trace prefix_stand_in(const trace *prefix, universe over) {
    return (trace){prefix->steps, prefix->length,
                   .loop = over & OVER_INFINITE ? prefix->length - 1 : NO_LOOP};
}

#endif
