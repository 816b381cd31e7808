#include "job.h"

#include "interrupt.h"
#include "quote.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

static void on_note(void *task, const char *note) {
    job_note(task, note);
}

/* After Ctrl-C, a task may come to the front before it has noticed the interrupt itself. */
static void on_progress(void *data, const ltlearn_answer *so_far) {
    job *task = data;
    if ((!task->order || ordered_is_in_front(task->order, task->index)) && !interrupt_received()) {
        progress_show(&task->progress, task->labelled ? task->path : NULL, so_far);
    }
}

static ltlearn_result add_constraints(job *task) {
    ltlearn_result result = LTLEARN_OK;
    for (size_t i = 0; i < task->given->value_count && result == LTLEARN_OK; i++) {
        named_value given = task->given->values[i];
        if (strcmp(given.name, "constraints") == 0) {
            result = ltlearn_read_constraints(task->problem, given.value);
        } else if (strcmp(given.name, "where") == 0) {
            result = ltlearn_add_constraints(task->problem, "--where", given.value);
        }
    }
    return result;
}

static ltlearn_result add_classes(job *task) {
    ltlearn_result result = LTLEARN_OK;
    for (size_t i = 0; i < task->given->class_count; i++) {
        const path_list *files = &task->classes[i];
        for (size_t j = 0; j < files->count && result == LTLEARN_OK; j++) {
            result = ltlearn_read_class_file(task->problem, task->given->classes[i].positive,
                                             files->items[j]);
        }
    }
    return result;
}

static const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

static void say_what_was_read(job *task) {
    size_t positives = ltlearn_count(task->problem, LTLEARN_POSITIVES);
    size_t negatives = ltlearn_count(task->problem, LTLEARN_NEGATIVES);
    size_t propositions = ltlearn_count(task->problem, LTLEARN_PROPOSITIONS);
    size_t lassos = ltlearn_count(task->problem, LTLEARN_LASSOS);
    size_t prefixes = ltlearn_count(task->problem, LTLEARN_PREFIXES);
    size_t all = positives + negatives;
    const struct {
        size_t count;
        const char *one, *several;
    } kinds[] = {{lassos, "lasso", "lassos"},
                 {all - lassos - prefixes, "finite", "finite"},
                 {prefixes, "prefix", "prefixes"}};
    job_start_remark(task);
    fprintf(task->err, "read %zu positive and %zu negative trace%s over %zu proposition%s",
            positives, negatives, plural(negatives), propositions, plural(propositions));
    for (size_t i = 0, left = all; left && i < sizeof kinds / sizeof *kinds;
         left -= kinds[i++].count) {
        size_t count = kinds[i].count;
        if (count == all) {
            fprintf(task->err, ", all %s", kinds[i].several);
        } else if (count) {
            fprintf(task->err, "%s%zu %s", count == left ? " and " : ", ", count,
                    count == 1 ? kinds[i].one : kinds[i].several);
        }
    }
    fputc('\n', task->err);
}

void job_take_notes(job *task) {
    ltlearn_on_note(task->problem, on_note, task);
}

ltlearn_result job_configure(job *task) {
    interrupt_watch(task->worker, task->problem);
    job_take_notes(task);
    if (task->progress.terminal) {
        ltlearn_on_progress(task->problem, on_progress, task);
    }
    return arguments_configure(task->given, task->problem);
}

static ltlearn_result set_number(ltlearn_problem *problem, const char *name, size_t number) {
    char value[24];
    snprintf(value, sizeof value, "%zu", number);
    return ltlearn_set(problem, name, value);
}

ltlearn_result job_load(job *task) {
    task->progress.activity = "reading";
    ltlearn_result result = job_configure(task);
    if (result == LTLEARN_OK && task->threads) {
        result = set_number(task->problem, "threads", task->threads);
    }
    if (result == LTLEARN_OK && task->memory) {
        result = set_number(task->problem, "memory", task->memory);
    }
    if (result == LTLEARN_OK && task->given->count) {
        result = set_number(task->problem, "answers",
                            task->given->count < INT_MAX ? task->given->count : INT_MAX);
    }
    if (result == LTLEARN_OK && task->given->operand_count > 0) {
        result = ltlearn_read_file(task->problem, task->path);
    }
    if (result == LTLEARN_OK) {
        result = add_classes(task);
    }
    if (result == LTLEARN_OK && isatty(STDERR_FILENO)) {
        say_what_was_read(task);
    }
    if (result == LTLEARN_OK) {
        result = add_constraints(task);
    }
    progress_clear(&task->progress);
    return result;
}

ltlearn_result job_next(job *task, const ltlearn_answer **answer) {
    task->progress.activity = NULL;
    ltlearn_result result = ltlearn_next(task->problem, answer);
    task->progress.activity = "working";
    progress_clear(&task->progress);
    return result;
}

void job_start_line(const job *task) {
    if (task->labelled) {
        fprintf(task->out, "%s: ", task->path);
    }
}

void job_open_object(const job *task, const char *status, const char *message) {
    fputs("{\"file\": ", task->out);
    json_string(task->out, task->path);
    json_add_string(task->out, "status", status);
    json_add_string(task->out, "message", message);
}

void job_start_remark(job *task) {
    progress_clear(&task->progress);
    if (task->labelled) {
        fprintf(task->err, "%s: ", task->path);
    }
}

static bool starts_with_path(const char *message, const char *path) {
    size_t length = strlen(path);
    return strncmp(message, path, length) == 0 && message[length] == ':';
}

/* A folder's files start with its path. */
static bool is_about_a_class(const arguments *given, const char *message) {
    for (size_t i = 0; i < given->class_count; i++) {
        if (strncmp(message, given->classes[i].path, strlen(given->classes[i].path)) == 0) {
            return true;
        }
    }
    return false;
}

/* A message from the library that starts with a file's path needs no second label. */
static void remark(job *task, const char *kind, const char *message) {
    if (starts_with_path(message, task->path) ||
        (!task->labelled && is_about_a_class(task->given, message))) {
        progress_clear(&task->progress);
        fprintf(task->err, "%s\n", message);
        return;
    }
    job_start_remark(task);
    fprintf(task->err, "%s%s\n", kind, message);
}

void job_note(job *task, const char *note) {
    const char *label = strstr(note, ": "); /* after the place, if the note starts with one */
    bool is_warning = label && strncmp(label, ": warning: ", strlen(": warning: ")) == 0 &&
                      label[-1] >= '0' && label[-1] <= '9';
    remark(task, is_warning ? "" : "note: ", note);
}

exit_status job_fail(job *task, ltlearn_result failure) {
    exit_status status = status_of_failure(failure);
    remark(task, status == STATUS_UNKNOWN ? "unknown: " : "", ltlearn_message(task->problem));
    return status;
}
