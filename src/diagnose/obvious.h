/* Tasks for which it takes no engine to see that nothing fits. */
#ifndef LTLEARN_DIAGNOSE_OBVIOUS_H
#define LTLEARN_DIAGNOSE_OBVIOUS_H

#include "diagnose/explain.h"
#include "shape/hints.h"

/* The report lives in `memory`. Its message is NULL unless the task is such a one. */
unsat_report unsat_if_obvious(arena *memory, arena *scratch, const task *job);

#endif
