/* --distinguish: a trace that tells the best formulas apart. */
#ifndef LTLEARN_CLI_DISTINGUISH_H
#define LTLEARN_CLI_DISTINGUISH_H

#include "job.h"

/* The answers with formulas, in the order in which they came. */
typedef struct candidates {
    const ltlearn_formula **items; /* for the owner to free */
    size_t count;
    bool is_cut_short; /* by a limit */
} candidates;

/* Keeps the answer's formula, if it has one. It is reported as usual, except that outside JSON the
 * formula goes to the error stream. False as for answer_print. */
bool candidates_add(job *task, candidates *list, const ltlearn_answer *answer);

/* Prints the trace and who accepts it, or that there is none. */
exit_status candidates_distinguish(job *task, const candidates *list);

#endif
