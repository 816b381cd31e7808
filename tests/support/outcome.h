/* Runs engines on a task, and checks what they post on the way. */
#ifndef LTLEARN_TESTS_SUPPORT_OUTCOME_H
#define LTLEARN_TESTS_SUPPORT_OUTCOME_H

#include "learn/portfolio.h"

#define NOTHING_FITS NO_SIZE

typedef struct outcome {
    bool is_proved;
    uint64_t size; /* or NOTHING_FITS */
    formula best;
} outcome;

/* The default operators, no bound, no constraints, one thread. */
task plain_task(arena *memory, const sample *traces, size_measure measure);

/* The search with its heuristics, and the SAT engine alone. */
outcome search_outcome(arena *memory, const task *job);
outcome sat_outcome(arena *memory, const task *job);

/* Not proved if the outline leaves too many choices. */
outcome outline_outcome(arena *memory, const task *job, const outline *shape, uint64_t largest);

#endif
