/* Whether any graph fits a task, decided within a counted effort. Costs play no part. */
#ifndef LTLEARN_SAT_PROBE_H
#define LTLEARN_SAT_PROBE_H

#include "task/task.h"

typedef enum probe_verdict {
    PROBE_UNDECIDED,
    PROBE_FITS,
    PROBE_NOT_IN_RANGE, /* no graph with a number of operator nodes in the range fits */
    PROBE_NEVER         /* nor does any larger one */
} probe_verdict;

typedef struct probe_result {
    probe_verdict verdict;
    syntax_graph graph; /* of PROBE_FITS */
    uint32_t reached;   /* nothing fits from the start of the range to just below this */
    bool *needed;       /* by trace: what was refuted stays so with these traces alone */
    int64_t work;       /* spent, in the unit of solver_work */
} probe_result;

/* Tries the numbers of operator nodes from `first` to the task's bound. The task must have no
 * objectives. The work may exceed the effort by a small factor. Too little memory, or constraints
 * that expand too far, leave it undecided. The result lives in the arena. */
probe_result probe_task(arena *memory, const task *job, uint32_t first, int64_t effort);

#endif
