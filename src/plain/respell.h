/* Choosing the plainest of an answer's equivalent syntax graphs that the task likes as well. */
#ifndef LTLEARN_PLAIN_RESPELL_H
#define LTLEARN_PLAIN_RESPELL_H

#include "plain/effort.h"
#include "task/task.h"

typedef struct respelling {
    syntax_graph graph;
    bool is_changed;
    bool has_idle_part; /* that the task did not allow to be dropped */
} respelling;

/* The graph without idle parts and spelt plainly, as far as it then still has the task's operators,
 * its bound, its facts, its named nodes and the same costs. With `may_gain`, lower costs will do
 * too. */
respelling respell(arena *memory, const task *job, const syntax_graph *found, bool may_gain,
                   uint64_t effort);

#endif
