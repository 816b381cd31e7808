/* Finding a formula's shortest trace by bounded model checking: each length and loop in turn, with
 * a BDD variable for each proposition at each step. Failure proves nothing about longer traces. */
#ifndef LTLEARN_AUTOMATA_SHORTEST_H
#define LTLEARN_AUTOMATA_SHORTEST_H

#include "automata/bdd.h"
#include "automata/example.h"

enum {
    SHORTEST_MOST_STEPS = 32
};

/* Looks among the lengths `from` to `to` until the diagrams are exhausted. Of the shortest traces
 * it takes one with the fewest true propositions, and of those a finite one or the shortest loop.
 */
bool shortest_example(arena *memory, bdds *d, const formula *f, universe over, uint32_t from,
                      uint32_t to, example *found);

#endif
