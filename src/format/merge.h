/* Copying the traces of a file without values to a sample with other propositions. */
#ifndef LTLEARN_FORMAT_MERGE_H
#define LTLEARN_FORMAT_MERGE_H

#include "read/reader.h"

/* Start one with the first three fields. */
typedef struct merger {
    reader r; /* its file is the task, with the sample that gets the traces */
    const task_file *from;
    const sample *task; /* with the glosses, which a sibling lacks */
    gloss_index known;
    bool shares_names; /* some name of the file is the task's, or it has none */
} merger;

/* Propositions are matched by name or meaning, or by position if the file has no names. `origin`
 * must live as long as the sample. */
void merge_traces(merger *m, const char *origin);

#endif
