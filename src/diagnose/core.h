/* Finding why a task has no answer, and a small unsat core, by probing parts of it within a counted
 * effort. */
#ifndef LTLEARN_DIAGNOSE_CORE_H
#define LTLEARN_DIAGNOSE_CORE_H

#include "diagnose/parts.h"

/* Every field is proved at every moment, so a limit may end the work anywhere. */
typedef struct diagnosis {
    task_parts core;      /* nothing within the bound fits these */
    bool at_any_size;     /* nor does anything beyond it */
    bool narrowed;        /* the core was refuted on its own, and is not just the whole task */
    bool rules_hold;      /* some graph meets all facts, if the traces are left aside */
    bool traces_separate; /* some formula fits the core's traces, if the facts are left aside */
    bool larger_fits;     /* a graph beyond the bound fits the whole task */
    uint32_t enough;      /* the operator nodes of such a graph, or 0 if none was found */
} diagnosis;

/* What the proof for the whole task says. */
diagnosis diagnosis_new(arena *memory, const task *job);

/* Improves it. The core lives in `memory`. `effort` is in the unit of solver_work. */
void diagnose(arena *memory, arena *scratch, const task *job, int64_t effort, diagnosis *d);

/* LTLEARN_CAUSE_NONE unless one is proved. */
ltlearn_cause diagnosis_cause(const diagnosis *d);

#endif
