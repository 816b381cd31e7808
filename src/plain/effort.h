/* The work that goes into making one formula readable, in the steps of an automata_effort. */
#ifndef LTLEARN_PLAIN_EFFORT_H
#define LTLEARN_PLAIN_EFFORT_H

enum {
    PLAIN_EFFORT = 1 << 20 /* some tens of milliseconds, where a formula uses it up */
};

#endif
