/* Whether the outline of the facts can be completed at any size. A hole has one value at all steps
 * that it cannot tell apart, and is otherwise free. That admits every filling, so if no such values
 * fit the traces, no formula does. */
#ifndef LTLEARN_SAT_COMPLETION_H
#define LTLEARN_SAT_COMPLETION_H

#include "sat/solver.h"
#include "task/task.h"

typedef struct completion_result {
    /* VERDICT_NONE: nothing fits. VERDICT_FOUND: more effort would not show that either. */
    verdict verdict;
    int64_t work; /* spent, in the unit of solver_work */
} completion_result;

/* Takes as many traces as the effort allows. After VERDICT_NONE, marks in `needed`, unless that is
 * NULL, a few traces that suffice. */
completion_result completion_seek(arena *scratch, const task *job, int64_t effort, bool *needed);

enum {
    MOST_TABULATED = 8 /* propositions */
};

typedef bool formula_test(const void *data, const formula *f);

/* Whether the test passes every completion of the outline that fits, with truth tables for its
 * holes. False also if a hole may be temporal or use more propositions than that, or they are too
 * many. */
bool completion_all(arena *scratch, const task *job, outline shape, formula_test *passes,
                    const void *data);

#endif
