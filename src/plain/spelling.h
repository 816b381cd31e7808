/* The plainest spelling of a formula, among those that differ in where the negations stand, in the
 * duals that this calls for, and in the grouping of &, | and ->. All of them are equivalent and
 * have as many other operators, so their sizes differ only by the number of negations. */
#ifndef LTLEARN_PLAIN_SPELLING_H
#define LTLEARN_PLAIN_SPELLING_H

#include "automata/example.h"

typedef struct spelling_style {
    op_set operators; /* with all of the formula's own */
    universe over;
    bool shortest;     /* the fewest negations come first, and plainness second */
    bool shares;       /* a node with several parents counts once, and so stays one node */
    const bool *fixed; /* by node: it keeps its operator and its operands' meanings; may be NULL */
} spelling_style;

/* Takes linear time. A subformula that is plain stays as it is. Sets `images`, unless that is NULL,
 * to the new number of each node. The result has many nodes that lie outside it. */
formula spell_plainly(arena *memory, const formula *f, const spelling_style *style,
                      uint32_t *images);

#endif
