/* The graphs that spell a given formula. Each slot is a copy of a known subformula, so only the
 * sharing, the order of commuting operands and the named nodes are unknown. That keeps large
 * formulas easy. */
#ifndef LTLEARN_SAT_NAMING_H
#define LTLEARN_SAT_NAMING_H

#include "constraint/program.h"
#include "sat/solver.h"

typedef struct naming_scope {
    const uint32_t *copies; /* the most of each operator node of the formula; NULL for one */
    uint32_t outside;       /* the most operator nodes outside the formula */
    /* Stands instead for all graphs with more nodes outside, as an open graph does (sat/slots.h).
     * It needs a slot outside for each required name, and only VERDICT_NONE proves anything. */
    bool open;
    op_set operators; /* that a node outside may have */
} naming_scope;

typedef struct naming naming;

/* The formula has only operators that are learnt, and no node outside its root. It raises as
 * grounding does. */
naming *naming_new(arena *memory, const program *rules, const formula *f, naming_scope scope);

/* Looks for a graph that meets the facts from `first` to before `end`. Those after one that
 * plainly fails are not grounded, and count as failing too. */
verdict naming_solve(naming *n, size_t first, size_t end, int conflicts);

/* The graph just found. */
syntax_graph naming_decode(arena *memory, const naming *n);

#endif
