#include "spin_model.h"

#include "spin_tools.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define WORD "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

enum {
    HEAD_BYTES = 8192,
    MOST_FILES = 100
};

/* Appends a line such as "\t\tP(0):x = 1" as "P[0]:x = 1,". Any other is passed over. */
static char *put_value(char *out, const char *line) {
    const char *name = line + strspn(line, "\t");
    size_t length = strspn(name, WORD "[].():");
    if (name == line || !length || strncmp(name + length, " = ", 3) != 0) {
        return out;
    }
    length += 3 + strspn(name + length + 3, WORD "-");
    if (name[length] != '\n') {
        return out;
    }
    for (size_t i = 0; i < length; i++) {
        *out++ = (char)(name[i] == '(' ? '[' : name[i] == ')' ? ']' : name[i]);
    }
    *out++ = ',';
    return out;
}

void spin_model_lend_values(job *task, workshop *w) {
    spin_tools tools = {w, task->given, .has_locals = true};
    if (tools_wrap_model(&tools, NULL) && tools_list_initial_state(&tools)) {
        char *list = allocated(calloc(w->length + 1, 1));
        char *end = list;
        for (const char *line = w->text; line; line = strchr(line, '\n')) {
            line += *line == '\n';
            end = put_value(end, line);
        }
        if (*list) {
            ltlearn_set(task->problem, "initial-guess", list);
        }
        free(list);
    }
    free((void *)tools.words);
}

static bool is_unclaimed_run(const char *path) {
    struct stat about;
    char head[HEAD_BYTES] = "";
    FILE *file = stat(path, &about) == 0 && S_ISREG(about.st_mode) ? fopen(path, "re") : NULL;
    if (file) {
        head[fread(head, 1, sizeof head - 1, file)] = '\0';
        fclose(file);
    }
    return strstr(head, "proc ") && strstr(head, " (state ") && !strstr(head, "starting claim");
}

static const char *find_unclaimed_run(const ltlearn_problem *problem) {
    const char *last = "";
    const char *path = NULL;
    for (size_t number = 0, files = 0;
         files < MOST_FILES && (path = ltlearn_trace_origin(problem, number)); number++) {
        if (strcmp(path, last) != 0) {
            files++;
            last = path;
            if (is_unclaimed_run(path)) {
                return path;
            }
        }
    }
    return NULL;
}

void spin_model_check_steps(job *task, workshop *w) {
    const char *path = find_unclaimed_run(task->problem);
    spin_tools tools = {w, .given = task->given};
    if (path && tools_wrap_model(&tools, NULL) && tools_run_spin(&tools, "-I") &&
        strstr(w->text, "atomic {")) {
        workshop_say(
            w,
            "%s: warning: the model has atomic sequences, and this run may show states within "
            "them, which no formula sees in Spin; a counterexample to an ltl claim has none",
            path);
        job_note(task, w->text);
    }
    free((void *)tools.words);
}
