#include "atlas.h"

#include "answer.h"
#include "quote.h"
#include "stats.h"

#include <stdlib.h>
#include <string.h>

/* Writes part of a field whose quotes are written apart. */
static void print_escaped(FILE *out, const char *text, size_t length) {
    char *part = allocated(strndup(text, length));
    char *field = quoted(part, LTLEARN_QUOTE_CSV);
    fwrite(field + 1, 1, strlen(field) - 2, out);
    free(field);
    free(part);
}

static void print_filename(job *task) {
    if (task->index == 0) {
        fputs("filename,numOfPositives,numOfNegatives,maxNumOfOP,numOfVariables,"
              "maxLengthOfTraces,expected,solvingTime,formula\n",
              task->out);
    }
    char *field = quoted(task->path, LTLEARN_QUOTE_SPREADSHEET);
    bool guarded = field[1] == '\'' && strcmp(task->path, "-") != 0;
    fputs(guarded || strpbrk(task->path, ",;\"\t\r\n") ? field : task->path, task->out);
    free(field);
}

/* The columns that describe the task. `problem` is NULL for one that could not be read. */
static void print_description(FILE *out, const ltlearn_problem *problem) {
    static const ltlearn_quantity columns[] = {LTLEARN_POSITIVES, LTLEARN_NEGATIVES,
                                               LTLEARN_MAX_NODES, LTLEARN_PROPOSITIONS,
                                               LTLEARN_LONGEST_TRACE};
    for (size_t i = 0; i < sizeof columns / sizeof *columns; i++) {
        size_t count = problem ? ltlearn_count(problem, columns[i]) : SIZE_MAX;
        if (count == SIZE_MAX) {
            fputs(",-", out);
        } else {
            fprintf(out, ",%zu", count);
        }
    }
    fputs(",\"[", out);
    for (size_t i = 0; problem && i < ltlearn_count(problem, LTLEARN_EXPECTED); i++) {
        const char *expected = ltlearn_expected(problem, i);
        fputs(i ? ", " : "", out);
        print_escaped(out, expected, strlen(expected));
    }
    fputs("]\",", out);
}

static exit_status end_row_with_failure(job *task, ltlearn_result failure) {
    if (failure == LTLEARN_TIMED_OUT || failure == LTLEARN_INTERRUPTED) {
        fputs("TO,-\n", task->out);
    } else {
        const char *message = ltlearn_message(task->problem);
        fputs("\"ERR:", task->out);
        print_escaped(task->out, message, strcspn(message, "\n"));
        fputs("\",-\n", task->out);
    }
    fflush(task->out);
    return job_fail(task, failure);
}

static exit_status end_row_with_answer(job *task, const ltlearn_answer *answer, double seconds) {
    const ltlearn_formula *formula = ltlearn_answer_formula(answer);
    const char *text = formula ? answer_text(task, formula, "prefix") : "UNSAT";
    if (!text) {
        return end_row_with_failure(task, LTLEARN_INTERNAL);
    }
    if (ltlearn_answer_status(answer) == LTLEARN_UNKNOWN) {
        fputs("TO,-", task->out);
    } else {
        fprintf(task->out, "%.3f,", seconds);
        /* No spreadsheet can run what starts as an implication, and ATLAS's readers expect it. */
        bool is_safe = strncmp(text, "->(", 3) == 0;
        print_quoted(task->out, text, is_safe ? LTLEARN_QUOTE_CSV : LTLEARN_QUOTE_SPREADSHEET);
    }
    fputc('\n', task->out);
    fflush(task->out);
    if (ltlearn_answer_status(answer) != LTLEARN_OPTIMAL || answer_error_count(answer) ||
        arguments_flag(task->given, "stats")) {
        answer_print_status(task, answer);
        stats_print_totals(task);
    }
    if (formula && arguments_flag(task->given, "expected") && !ltlearn_answer_is_expected(answer)) {
        job_note(task, "no expected formula was reached; the row has the best one");
    }
    return answer_exit_status(answer);
}

/* Finds the row's answer: the best one, or with -e the first expected one if there is any. */
static ltlearn_result solve(job *task, const ltlearn_answer **chosen, double *seconds) {
    const ltlearn_answer *answer = NULL;
    ltlearn_result result = LTLEARN_OK;
    do {
        result = job_next(task, &answer);
        if (result != LTLEARN_OK) {
            return result == LTLEARN_DONE ? LTLEARN_OK : result;
        }
        if (!*chosen || ltlearn_answer_is_expected(answer)) {
            *chosen = answer;
        }
        *seconds = ltlearn_answer_seconds(answer);
    } while (arguments_flag(task->given, "expected"));
    return result;
}

static ltlearn_result print_model(job *task) {
    const char *model = NULL;
    ltlearn_result result = ltlearn_export(task->problem, "alloy", &model);
    progress_clear(&task->progress);
    if (result == LTLEARN_OK) {
        fputs(model, task->out);
        fflush(task->out);
    }
    return result;
}

exit_status atlas_task(job *task) {
    ltlearn_result result = job_load(task);
    const ltlearn_problem *described = result == LTLEARN_OK ? task->problem : NULL;
    if (result == LTLEARN_OK && arguments_flag(task->given, "model")) {
        result = print_model(task);
    }
    const ltlearn_answer *answer = NULL;
    double seconds = 0;
    if (result == LTLEARN_OK) {
        result = solve(task, &answer, &seconds);
    }
    print_filename(task);
    print_description(task->out, described);
    return result == LTLEARN_OK ? end_row_with_answer(task, answer, seconds)
                                : end_row_with_failure(task, result);
}
