#include "workers.h"

#include "status.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum {
    LEAST_WORKER_BYTES = 128 << 20
};

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Ctrl-C cannot wind up a task that waits for a pipe or a terminal. It has to end the program,
 * which would lose the answers of other workers. */
static bool may_wait_for_input(const path_list *paths) {
    for (size_t i = 0; i < paths->count; i++) {
        struct stat file;
        if (strcmp(paths->items[i], "-") == 0 ||
            (stat(paths->items[i], &file) == 0 && !S_ISREG(file.st_mode))) {
            return true;
        }
    }
    return false;
}

worker_plan workers_plan(const arguments *given, const path_list *paths) {
    worker_plan plan = {.count = 1};
    if (paths->count <= 1 || may_wait_for_input(paths)) {
        return plan;
    }
    ltlearn_problem *probe = allocated(ltlearn_new());
    if (arguments_configure(given, probe) == LTLEARN_OK) {
        plan.threads = smaller(ltlearn_count(probe, LTLEARN_THREADS), MOST_WORKERS);
        plan.memory = ltlearn_count(probe, LTLEARN_MEMORY);
        size_t count =
            smaller(smaller(plan.threads, paths->count), plan.memory / LEAST_WORKER_BYTES);
        plan.count = count ? count : 1;
    }
    ltlearn_free(probe);
    return plan;
}

static ltlearn_result set_number(ltlearn_problem *problem, const char *name, size_t number) {
    char value[24];
    snprintf(value, sizeof value, "%zu", number);
    return ltlearn_set(problem, name, value);
}

ltlearn_result workers_configure(const worker_plan *plan, size_t worker, ltlearn_problem *problem) {
    if (plan->count == 1) {
        return LTLEARN_OK;
    }
    size_t threads = plan->threads / plan->count + (worker < plan->threads % plan->count);
    ltlearn_result result = set_number(problem, "threads", threads);
    return result == LTLEARN_OK ? set_number(problem, "memory", plan->memory / plan->count)
                                : result;
}
