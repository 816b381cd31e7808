#include "checker.h"

#include "output.h"

#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "interrupt.h"
#include "spin_model.h"

bool checker_is_chosen(const arguments *given) {
    return arguments_flag(given, "holds-on") || arguments_flag(given, "checker");
}

static bool check_model(const arguments *given) {
    const char *model = arguments_value(given, "holds-on");
    if (!model) {
        return (!arguments_flag(given, "spin-options") && !arguments_flag(given, "pan-options")) ||
               complain("--spin-options and --pan-options need --holds-on");
    }
    struct stat file;
    if (stat(model, &file) != 0 || access(model, R_OK) != 0) {
        return complain("%s: %s", model, strerror(errno));
    }
    if (!S_ISREG(file.st_mode)) {
        return complain("%s: --holds-on takes an ordinary file", model);
    }
    if (arguments_flag(given, "checker")) {
        return complain("--holds-on cannot be combined with --checker");
    }
    const char *tool = arguments_value(given, "for");
    return strcmp(tool, "spin") == 0 || strcmp(tool, "tla") == 0 ||
           complain("--holds-on runs Spin, so it cannot be combined with --for %s", tool);
}

/* Each of several tasks would overwrite the file. */
static bool check_saving(const arguments *given) {
    const char *path = arguments_value(given, "save-traces");
    struct stat task;
    if (!path) {
        return true;
    }
    if (!checker_is_chosen(given)) {
        return complain("--save-traces needs --holds-on or --checker");
    }
    if (given->operand_count > 1 ||
        (given->operand_count && stat(given->operands[0], &task) == 0 && S_ISDIR(task.st_mode))) {
        return complain("--save-traces takes one task");
    }
    char *copy = allocated(strdup(path));
    bool is_writable = access(path, W_OK) == 0 ||
                       (errno == ENOENT && access(dirname(copy), W_OK) == 0) ||
                       complain("cannot write to %s: %s", path, strerror(errno));
    free(copy);
    return is_writable;
}

bool checker_options_are_valid(const arguments *given) {
    const char *command = arguments_value(given, "checker");
    if (command && !command[strspn(command, " \t\n")]) {
        return complain("--checker needs a command");
    }
    if (given->atlas && checker_is_chosen(given)) {
        return complain("-f and -t print ATLAS's CSV; for a checker, name the task without them");
    }
    return check_model(given) && check_saving(given);
}

/* One in single quotes is another program's, as in awk. */
static bool has_first_argument(const char *command) {
    char quote = 0;
    for (const char *at = command; *at; at++) {
        if (quote != '\'' && (strncmp(at, "$1", 2) == 0 || strncmp(at, "${1", 3) == 0)) {
            return true;
        }
        if (*at == '\\' && quote != '\'' && at[1]) {
            at++;
        } else if (quote ? *at == quote : *at == '\'' || *at == '"') {
            quote = (char)(quote ? 0 : *at);
        }
    }
    return false;
}

/* The shell sees the user's command alone, and gets the file's path as an argument. */
static ltlearn_verdict run_command(checker *c, const char *command, const char *formula) {
    workshop *w = &c->bench;
    char *script = NULL;
    size_t length = strlen(command);
    while (strchr(" \t\n", command[length - 1])) {
        length--;
    }
    bool places_file = has_first_argument(command);
    allocated(asprintf(&script, "%.*s%s", (int)length, command, places_file ? "" : " \"$1\"") < 0
                  ? NULL
                  : script);
    char *path = workshop_write(w, "formula", "%s\n", formula) ? workshop_path(w, "formula") : NULL;
    char *words[] = {(char[]){"/bin/sh"}, (char[]){"-c"}, script, (char[]){"checker"}, path, NULL};
    command_run run = {"the checker", words, .is_users = true};
    bool has_run = path && workshop_run(w, &run);
    free(script);
    free(path);
    if (!has_run) {
        return LTLEARN_FAILED;
    }
    bool is_silent = strspn(w->text, " \t\r\n") == w->length;
    if (run.status > (is_silent ? 0 : 1)) {
        workshop_blame(w, &run, "failed");
        return LTLEARN_FAILED;
    }
    /* A pipeline has the status of its last command, so this may be all that shows of a failure. */
    if (is_silent && !c->has_quoted_errors && workshop_read(w, "errors") && w->length) {
        c->has_quoted_errors = true;
        workshop_blame(w, &run, "says that a formula holds, but has a message");
        job_note(c->task, w->text);
    }
    return is_silent ? LTLEARN_HOLDS : LTLEARN_REFUTED;
}

static ltlearn_verdict on_candidate(void *data, const ltlearn_formula *candidate,
                                    const char **content, size_t *length) {
    checker *c = data;
    const arguments *given = c->task->given;
    const char *command = arguments_value(given, "checker");
    const char *formula = ltlearn_formula_text(candidate, command ? given->syntax : "spin");
    ltlearn_verdict verdict = LTLEARN_FAILED;
    if (!formula) {
        workshop_say(&c->bench, "%s", ltlearn_message(c->task->problem));
    } else {
        verdict = command ? run_command(c, command, formula)
                          : spin_check(&c->spin, &c->bench, given, formula);
    }
    *content = c->bench.text;
    *length = c->bench.length;
    return c->bench.is_stopped ? LTLEARN_UNDECIDED : verdict;
}

static bool is_file(const struct stat *file, const char *path) {
    struct stat other;
    return stat(path, &other) == 0 && other.st_dev == file->st_dev && other.st_ino == file->st_ino;
}

static bool is_input(const job *task, const char *path) {
    const arguments *given = task->given;
    struct stat file;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode)) {
        return false;
    }
    bool found = is_file(&file, task->path);
    for (size_t i = 0; i < given->class_count; i++) {
        for (size_t k = 0; k < task->classes[i].count; k++) {
            found |= is_file(&file, task->classes[i].items[k]);
        }
    }
    for (size_t i = 0; i < given->value_count; i++) {
        const char *name = given->values[i].name;
        found |= (strcmp(name, "constraints") == 0 || strcmp(name, "holds-on") == 0) &&
                 is_file(&file, given->values[i].value);
    }
    return found;
}

bool checker_open(checker *c, job *task) {
    *c = (checker){task, .bench.problem = task->problem};
    const char *path = arguments_value(task->given, "save-traces");
    if (path && is_input(task, path)) {
        return complain("--save-traces would overwrite %s, which is an input; give another file",
                        path);
    }
    if (checker_is_chosen(task->given)) {
        ltlearn_set_checker(task->problem, on_candidate, c);
        interrupt_watch(task->worker, task->problem);
    }
    if (arguments_flag(task->given, "holds-on")) {
        spin_model_lend_values(task, &c->bench);
    }
    return true;
}

ltlearn_result checker_load(checker *c) {
    ltlearn_result result = job_load(c->task);
    if (result == LTLEARN_OK && arguments_flag(c->task->given, "holds-on")) {
        spin_model_check_steps(c->task, &c->bench);
    }
    return result;
}

exit_status checker_close(checker *c, exit_status status) {
    job *task = c->task;
    workshop_close(&c->bench);
    free(c->spin.initial);
    const char *path = arguments_value(task->given, "save-traces");
    if (!path || arguments_flag(task->given, "show-constraints")) {
        return status;
    }
    const char *traces = ltlearn_counterexamples(task->problem);
    if (!traces) {
        return status_combine(status, job_fail(task, LTLEARN_NO_MEMORY));
    }
    /* A run that got nowhere must not wipe out what an earlier one saved. */
    bool is_worth_saving =
        status == STATUS_SUCCESS || status == STATUS_UNSAT || strstr(traces, "\n+");
    return is_worth_saving ? status_combine(status, output_save(task, path, traces)) : status;
}
