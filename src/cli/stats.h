/* --stats: what each engine has done. Without that flag, these print nothing. */
#ifndef LTLEARN_CLI_STATS_H
#define LTLEARN_CLI_STATS_H

#include "job.h"

/* A remark on which engines the answer comes from. */
void stats_print_credit(job *task, const ltlearn_answer *answer);

/* A table of the totals so far. */
void stats_print_totals(job *task);

/* Both, as a further member of an open JSON object. */
void stats_add_json(job *task, const ltlearn_answer *answer);

#endif
