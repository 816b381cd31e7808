#include "runner.h"

#include "interrupt.h"
#include "paths.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard_input(const char *path) {
    return strcmp(path, "-") == 0;
}

static bool is_constraint_file(named_value given) {
    return strcmp(given.name, "constraints") == 0;
}

bool reads_standard_input_once(const arguments *given, size_t others) {
    size_t readers = others;
    for (size_t i = 0; i < given->operand_count; i++) {
        readers += is_standard_input(given->operands[i]);
    }
    for (size_t i = 0; i < given->value_count; i++) {
        readers +=
            is_constraint_file(given->values[i]) && is_standard_input(given->values[i].value);
    }
    for (size_t i = 0; i < given->class_count; i++) {
        readers += is_standard_input(given->classes[i].path);
    }
    return readers <= 1 || complain("standard input ('-') can be read only once");
}

/* Each task reads the file anew, and all but the first would find a pipe empty. */
static bool check_shared_file(const char *option, const char *path, size_t tasks) {
    struct stat file = {0};
    if (!is_standard_input(path) && (stat(path, &file) != 0 || access(path, R_OK) != 0)) {
        return complain("%s: %s", path, strerror(errno));
    }
    return tasks <= 1 || S_ISREG(file.st_mode) || S_ISDIR(file.st_mode) ||
           complain("%s: with several tasks, %s takes an ordinary file", path, option);
}

static bool check_inputs(const arguments *given, size_t tasks) {
    if (given->operand_count == 0 && given->class_count == 0) {
        return complain("no task given; see 'ltlearn --help'");
    }
    for (size_t i = 0; i < given->value_count; i++) {
        named_value source = given->values[i];
        if (is_constraint_file(source) &&
            !check_shared_file("--constraints", source.value, tasks)) {
            return false;
        }
    }
    for (size_t i = 0; i < given->class_count; i++) {
        class_source source = given->classes[i];
        if (!check_shared_file(source.positive ? "--positive" : "--negative", source.path, tasks)) {
            return false;
        }
    }
    return reads_standard_input_once(given, 0);
}

/* The threads and memory of a run are divided among workers, each of which runs one task at a time.
 * With one worker nothing is divided, and both are 0. */
typedef struct worker_plan {
    size_t count;
    size_t threads, memory; /* of all workers together */
} worker_plan;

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

static worker_plan workers_plan(const arguments *given, const path_list *paths) {
    worker_plan plan = {.count = 1};
    if (paths->count <= 1 || may_wait_for_input(paths)) {
        return plan;
    }
    ltlearn_problem *probe = allocated(ltlearn_new());
    if (arguments_configure(given, probe) == LTLEARN_OK) {
        plan.threads = smaller(ltlearn_count(probe, LTLEARN_THREADS), MOST_WORKERS);
        plan.memory = ltlearn_count(probe, LTLEARN_MEMORY);
        plan.count = smaller(smaller(plan.threads, paths->count), plan.memory / LEAST_WORKER_BYTES);
    }
    ltlearn_free(probe);
    return plan.count > 1 ? plan : (worker_plan){.count = 1};
}

typedef struct runner {
    const arguments *given;
    const path_list *paths, *classes;
    job_function *work;
    worker_plan plan;
    ordered_output *order;
    atomic_size_t next; /* the first task that no worker has taken */
} runner;

typedef struct worker {
    runner *run;
    size_t index;
    pthread_t thread;
    exit_status status;
} worker;

static exit_status run_one(const worker *own, size_t index) {
    const runner *run = own->run;
    worker_plan plan = run->plan;
    job task = {.given = run->given,
                .path = run->paths->items[index],
                .classes = run->classes,
                .index = index,
                .labelled = run->paths->has_folder || run->paths->count > 1,
                .threads = plan.threads / plan.count + (own->index < plan.threads % plan.count),
                .memory = plan.memory / plan.count,
                .worker = own->index,
                .order = run->order,
                .progress = progress_on(stderr),
                .problem = allocated(ltlearn_new())};
    ordered_open(run->order, index, &task.out, &task.err);
    exit_status status = run->work(&task);
    ordered_close(run->order, index, task.out, task.err);
    interrupt_unwatch(own->index);
    if (plan.count == 1) {
        interrupt_release();
    }
    ltlearn_free(task.problem);
    return status;
}

static void *run_worker(void *data) {
    worker *own = data;
    while (!interrupt_received()) {
        size_t index = own->run->next++;
        if (index >= own->run->paths->count) {
            break;
        }
        own->status = status_combine(own->status, run_one(own, index));
        if (ferror(stdout)) {
            interrupt_all();
        }
    }
    return NULL;
}

/* Where the system refuses a thread, the workers that did start take all the tasks. */
static exit_status run_workers(runner *run) {
    worker *workers = allocated(calloc(run->plan.count, sizeof *workers));
    size_t started = 1;
    for (; started < run->plan.count; started++) {
        workers[started] = (worker){.run = run, .index = started};
        if (pthread_create(&workers[started].thread, NULL, run_worker, &workers[started]) != 0) {
            break;
        }
    }
    workers[0].run = run;
    run_worker(&workers[0]);
    exit_status status = workers[0].status;
    for (size_t i = 1; i < started; i++) {
        pthread_join(workers[i].thread, NULL);
        status = status_combine(status, workers[i].status);
    }
    free(workers);
    return status;
}

static exit_status run_all(const arguments *given, const path_list *paths, const path_list *classes,
                           job_function *work) {
    runner run = {.given = given,
                  .paths = paths,
                  .classes = classes,
                  .work = work,
                  .plan = workers_plan(given, paths),
                  .order = ordered_new(paths->count)};
    if (run.plan.count > 1) {
        interrupt_catch();
    }
    exit_status status = run_workers(&run);
    ordered_free(run.order);
    if (!output_is_intact()) {
        return STATUS_ERROR;
    }
    if (run.next < paths->count) {
        complain("interrupted: %zu of %zu tasks not run", paths->count - run.next, paths->count);
        return status_combine(status, STATUS_UNKNOWN);
    }
    return status;
}

exit_status run_tasks(const arguments *given, job_function *work) {
    path_list paths = {0};
    bool listed = true;
    for (size_t i = 0; i < given->operand_count; i++) {
        listed = paths_add(&paths, given->operands[i]) && listed;
    }
    /* A class with files missing would be another task, so nothing runs then. */
    path_list *classes = allocated(calloc(given->class_count + 1, sizeof *classes));
    bool ready = check_inputs(given, paths.count);
    for (size_t i = 0; ready && i < given->class_count; i++) {
        classes[i].of_class = true;
        ready = paths_add(&classes[i], given->classes[i].path);
    }
    if (ready && given->operand_count == 0) {
        ready = paths_add(&paths, classes[0].items[0]);
    }
    exit_status status = ready ? run_all(given, &paths, classes, work) : STATUS_ERROR;
    for (size_t i = 0; i < given->class_count; i++) {
        paths_free(&classes[i]);
    }
    free(classes);
    paths_free(&paths);
    return listed ? status : STATUS_ERROR;
}

exit_status run_without_task(const arguments *given, const char *label, job_function *work) {
    job task = {.given = given,
                .path = label,
                .out = stdout,
                .err = stderr,
                .progress = progress_on(stderr),
                .problem = allocated(ltlearn_new())};
    exit_status status = work(&task);
    interrupt_unwatch(0);
    ltlearn_free(task.problem);
    return status;
}
