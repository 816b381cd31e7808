/* Some of the facts, named nodes and traces of a task, and the smaller task that they make. */
#ifndef LTLEARN_DIAGNOSE_PARTS_H
#define LTLEARN_DIAGNOSE_PARTS_H

#include "task/task.h"

typedef enum part_kind {
    PART_FACT,
    PART_NAMED,
    PART_TRACE,
    PART_KINDS
} part_kind;

/* Rising indices of each kind. The arrays never change, so sets may share them. */
typedef struct part_list {
    const uint32_t *items;
    size_t count;
} part_list;

typedef struct task_parts {
    part_list of[PART_KINDS];
} task_parts;

static inline bool parts_have_rules(task_parts set) {
    return set.of[PART_FACT].count || set.of[PART_NAMED].count;
}

task_parts parts_all(arena *memory, const task *job);

/* The set without the `count` parts of this kind from position `start`. */
task_parts parts_without(arena *memory, task_parts set, part_kind kind, size_t start, size_t count);

/* The set with only the traces at the positions that are `kept`. */
task_parts parts_with_traces(arena *memory, task_parts set, const bool *kept);

/* Makes the task of these parts, without objectives. False if one of the facts speaks of a named
 * node that is not among them. */
bool parts_task(arena *memory, const task *whole, task_parts set, task *made);

#endif
