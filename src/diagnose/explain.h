/* Saying why nothing fits. */
#ifndef LTLEARN_DIAGNOSE_EXPLAIN_H
#define LTLEARN_DIAGNOSE_EXPLAIN_H

#include "diagnose/core.h"
#include "shape/original.h"

enum {
    /* In the unit of solver_work. An explanation gets this, and as much as the proof took. */
    EXPLANATION_EFFORT = 5000,
    FEW_PARTS = 10 /* so many can be shown without narrowing them down */
};

typedef struct unsat_report {
    ltlearn_cause cause;
    const char *message;
    phrase_list facts, traces; /* the unsat core: each with its place */
} unsat_report;

/* The places of these traces, in any order of indices, with as many repeats as a core needs. */
phrase_list unsat_places(arena *memory, const task *job, part_list core);

unsat_report unsat_describe(arena *memory, const task *job, const diagnosis *d);

/* After an engine's proof, whose solvers must have been freed. It works in `scratch` under
 * `limits`, and when one is reached says what it has found by then. With `is_relaxed`, a formula
 * that fits the task may still be refuted. */
unsat_report unsat_explain(arena *memory, arena *scratch, budget *limits, const task *job,
                           bool is_relaxed);

#endif
