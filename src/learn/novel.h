/* The later answers of a stream that skips what the listed formulas cover. */
#ifndef LTLEARN_LEARN_NOVEL_H
#define LTLEARN_LEARN_NOVEL_H

#include "api/problem.h"

/* Seeks the best graph that meanings_cover leaves, and reports no other kind. */
engine_outcome novel_next(ltlearn_problem *problem, const reporter *report);

#endif
