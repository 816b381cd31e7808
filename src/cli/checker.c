#include "checker.h"

#include "output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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

/* Each of several tasks would overwrite the file, and no input may be lost to it. */
static bool check_saving(const arguments *given) {
    const char *path = arguments_value(given, "save-traces");
    struct stat target;
    struct stat input;
    if (!path) {
        return true;
    }
    if (!checker_is_chosen(given)) {
        return complain("--save-traces needs --holds-on or --checker");
    }
    if (given->operand_count > 1 ||
        (given->operand_count && stat(given->operands[0], &input) == 0 && S_ISDIR(input.st_mode))) {
        return complain("--save-traces takes one task");
    }
    for (size_t i = 0; i < given->class_count + 2 && stat(path, &target) == 0; i++) {
        const char *read = i < given->class_count    ? given->classes[i].path
                           : i == given->class_count ? given->operands[0]
                                                     : arguments_value(given, "holds-on");
        if (read && stat(read, &input) == 0 && input.st_dev == target.st_dev &&
            input.st_ino == target.st_ino) {
            return complain(
                "--save-traces would overwrite %s, which is an input; give another file", path);
        }
    }
    return true;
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

/* The shell sees the user's command alone, and gets the file's path as an argument. */
static ltlearn_verdict run_command(workshop *w, const char *command, const char *formula) {
    char *script = NULL;
    size_t length = strlen(command);
    while (strchr(" \t\n", command[length - 1])) {
        length--;
    }
    bool places_file = strstr(command, "$1") || strstr(command, "${1");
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
        verdict = command ? run_command(&c->bench, command, formula)
                          : spin_check(&c->spin, &c->bench, given, formula);
    }
    *content = c->bench.text;
    *length = c->bench.length;
    return c->bench.is_stopped ? LTLEARN_UNDECIDED : verdict;
}

void checker_open(checker *c, job *task) {
    *c = (checker){task, .bench.problem = task->problem};
    if (checker_is_chosen(task->given)) {
        ltlearn_set_checker(task->problem, on_candidate, c);
    }
}

exit_status checker_close(checker *c, exit_status status) {
    job *task = c->task;
    workshop_close(&c->bench);
    free(c->spin.initial);
    const char *path = arguments_value(task->given, "save-traces");
    const char *traces = path ? ltlearn_counterexamples(task->problem) : NULL;
    if (path && !traces) {
        return status_combine(status, job_fail(task, LTLEARN_NO_MEMORY));
    }
    /* A run that got nowhere must not wipe out what an earlier one saved. */
    bool is_worth_saving =
        traces && (status == STATUS_SUCCESS || status == STATUS_UNSAT || strstr(traces, "\n+"));
    return is_worth_saving ? status_combine(status, output_save(task, path, traces)) : status;
}
