/* The generate command. */
#include "commands.h"
#include "output.h"
#include "runner.h"

#include <stdlib.h>
#include <string.h>

static const char FLIP_MARK[] = "  # flipped";

/* A copy of a .sample text in which these traces are marked. Its first line has the names. */
static char *with_marks(const char *content, const size_t *flipped, size_t count) {
    char *marked = allocated(malloc(strlen(content) + count * strlen(FLIP_MARK) + 1));
    char *end = marked;
    for (size_t line = 0; *content; line++) {
        size_t length = strcspn(content, "\n");
        end = mempcpy(end, content, length);
        if (count > 0 && *flipped + 1 == line) {
            end = stpcpy(end, FLIP_MARK);
            flipped++;
            count--;
        }
        *end++ = '\n';
        content += length + 1;
    }
    *end = '\0';
    return marked;
}

static exit_status write_sample(job *task, const char *written) {
    const ltlearn_formula *dag = NULL;
    const size_t *flipped = NULL;
    size_t count = 0;
    const char *content = NULL;
    ltlearn_on_note(task->problem, NULL, NULL); /* they were given at the first reading */
    ltlearn_result result = ltlearn_parse(task->problem, "--formula", written, &dag);
    if (result == LTLEARN_OK) {
        result = ltlearn_check_traces(task->problem, dag, &flipped, &count);
    }
    job_take_notes(task);
    if (result == LTLEARN_OK) {
        result = ltlearn_export(task->problem, "sample", &content);
    }
    if (result != LTLEARN_OK) {
        return job_fail(task, result);
    }
    char *marked = count > 0 ? with_marks(content, flipped, count) : NULL;
    exit_status status = output_write(task, marked ? marked : content);
    free(marked);
    return status;
}

static const char *target_of(const arguments *given) {
    return output_sample_format(given, "generate", "sample");
}

static exit_status generate_task(job *task) {
    const char *written = arguments_value(task->given, "formula");
    const char *target = target_of(task->given);
    bool complete = false;
    task->progress.activity = "generating";
    ltlearn_result result = job_configure(task);
    if (result == LTLEARN_OK) {
        result = ltlearn_generate(task->problem, "--formula", written, &complete);
    }
    if (result != LTLEARN_OK) {
        return job_fail(task, result);
    }
    if (output_would_lose_traces(task)) {
        return complete ? STATUS_ERROR : STATUS_UNSAT;
    }
    exit_status status =
        strcmp(target, "sample") == 0 ? write_sample(task, written) : output_export(task, target);
    return status_combine(status, complete ? STATUS_SUCCESS : STATUS_UNSAT);
}

exit_status generate_command(const arguments *given) {
    if (!arguments_flag(given, "formula") || given->operand_count > 0) {
        complain("generate takes --formula F and no task; -o names the file to write");
        return STATUS_ERROR;
    }
    return target_of(given) ? run_without_task(given, "--formula", generate_task) : STATUS_ERROR;
}
