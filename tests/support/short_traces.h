/* For questions about meaning: all short traces, and formulas to try on them. */
#ifndef LTLEARN_TESTS_SHORT_TRACES_H
#define LTLEARN_TESTS_SHORT_TRACES_H

#include "automata/example.h"

enum {
    SHORT_PROPOSITIONS = 2,
    SHORT_LONGEST = 4
};

/* Every trace of up to SHORT_LONGEST steps. Letter n has the propositions of the bits of n. */
sample *all_short_traces(arena *memory, universe over);

/* Parses a formula over the propositions x0 to x999. */
formula numbered_formula(arena *memory, const char *written);

#endif
