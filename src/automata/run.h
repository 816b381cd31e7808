/* Reading a trace off a tableau. */
#ifndef LTLEARN_AUTOMATA_RUN_H
#define LTLEARN_AUTOMATA_RUN_H

#include "automata/emptiness.h"

/* An accepted trace, unless the diagrams are then exhausted. A finite one is a shortest. */
example run_example(arena *memory, const tableau *t, acceptance proof);

#endif
