/* Dividing the threads and memory of a run among workers, each of which runs one task at a time. */
#ifndef LTLEARN_CLI_WORKERS_H
#define LTLEARN_CLI_WORKERS_H

#include "arguments.h"
#include "paths.h"

enum {
    MOST_WORKERS = 1024
};

/* With one worker nothing is divided, and the other fields are not used. */
typedef struct worker_plan {
    size_t count;
    size_t threads, memory; /* of all workers together */
} worker_plan;

worker_plan workers_plan(const arguments *given, const path_list *paths);

/* Sets the problem's threads and memory to the worker's share. */
ltlearn_result workers_configure(const worker_plan *plan, size_t worker, ltlearn_problem *problem);

#endif
