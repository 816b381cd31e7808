/* A task's recorded values, and the propositions and traces that follow from them.
 *
 * Which propositions there are depends on all files, so reading one only enters its runs, as traces
 * in which nothing holds. An update then gives all runs their letters at once. Propositions are
 * only ever appended, and traces keep their numbers.
 */
#ifndef LTLEARN_VARIABLES_STORE_H
#define LTLEARN_VARIABLES_STORE_H

#include "variables/coverage.h"
#include "variables/profile.h"

/* An update that is under way. */
typedef struct variable_update {
    arena *scratch;
    task_file *file;
    const read_options *options;
    gloss_index known;
    coverage valueless;
    uint8_t *omissions; /* by variable: what choice.c has to say of it, or 0; may be NULL */
    VEC(const char *) notes;
} variable_update;

typedef struct variable_store {
    VEC(uint32_t) places;    /* the occurrence of each run */
    bool is_due;             /* a file has been added since the last update */
    history_profile profile; /* as of the last update */
    VEC(bool) is_reported;   /* by variable */
    variable_update *update; /* or NULL */
} variable_store;

static inline bool variables_are_due(const task_file *file) {
    return file->store && file->store->is_due;
}

/* Enters the runs that the task's history has gained. If it raises, the caller must take back the
 * traces and the places. */
void variables_enter_runs(arena *scratch, task_file *file);

/* Adds the propositions that are due, and runs `work` unless it is NULL, which may add more. Then
 * it makes the traces, and gives the notes. If it raises, the task is as it was. */
void variables_update(arena *scratch, task_file *file, const read_options *options,
                      guarded_work *work, void *data);

/* During an update: the proposition for a normal expression, which is added if there is none. */
uint32_t variables_add(variable_update *u, const expression *e, gloss_form form);

#endif
