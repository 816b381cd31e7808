/* The warning about chains such as a U b U c, which other tools group otherwise. */
#ifndef LTLEARN_LTL_DOUBTS_H
#define LTLEARN_LTL_DOUBTS_H

#include "ltl/parse.h"

/* Start one with the arena. */
typedef struct doubts {
    arena *memory;
    const char *tools[DIALECT_COUNT]; /* that differ on some chain, by dialect; else NULL */
    VEC(span) groups;                 /* the parts that we take as if they had brackets */
} doubts;

/* Whether a tool lets `earlier` take the operand that we have given to `later`. */
bool doubts_arise(doubts *d, connective earlier, connective later);

/* Gives the context's hook one note for all groups, if there are any. */
void doubts_report(const doubts *d, span written, const formula_context *context);

#endif
