/* What the model of --holds-on says about the traces that Spin printed. Where Spin fails on it,
 * these do nothing, and the first round reports that. */
#ifndef LTLEARN_CLI_SPIN_MODEL_H
#define LTLEARN_CLI_SPIN_MODEL_H

#include "job.h"
#include "workshop.h"

/* Before the files are read: the model's initial values stand in for those that a replay lacks. */
void spin_model_lend_values(job *task, workshop *w);

/* After that: warns if some trace may have states within an atomic sequence. */
void spin_model_check_steps(job *task, workshop *w);

#endif
