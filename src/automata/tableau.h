/* A formula's symbolic tableau, as BDDs: a generalised Buchi automaton for the infinite traces on
 * which it holds, and a finite automaton for the finite ones (LTLf).
 *
 * A state has a bit for the root, and for each subformula whose next value is a carry. The bit is a
 * claim about that subformula at the step that is read next. A move checks the claims against a
 * letter and the claims of the following state. Only a claim that can help the root is made: if a
 * subformula occurs only positively, its bit says "true" or nothing, and if only negatively,
 * "false" or nothing. Otherwise it says "true" or "false".
 */
#ifndef LTLEARN_AUTOMATA_TABLEAU_H
#define LTLEARN_AUTOMATA_TABLEAU_H

#include "automata/bdd.h"
#include "automata/example.h"

typedef struct tableau {
    bdds *d;
    const formula *f;
    const uint32_t *places;  /* of each node's variables */
    const uint32_t *node_at; /* by place */
    const bool *has_bit;     /* by node */
    bdd start;               /* states */
    bdd moves;
    bdd last_moves; /* a state and a letter with which a finite trace can end */
    /* Buchi fairness: an infinite run takes a move of each set again and again, and so puts off no
     * eventuality for ever. There is at least one set. */
    VEC(bdd) fair;
} tableau;

/* Every node of the formula is the root or lies below it. Of `last_moves` and `fair`, only what the
 * universe needs is set. */
tableau tableau_new(arena *memory, bdds *d, const formula *f, const uint32_t *places,
                    universe over);

#endif
