#include "workshop.h"

#include "status.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    MOST_OUTPUT = 1 << 30, /* bytes of one stream */
    QUOTED_LINES = 6,
    QUOTED_BYTES = 1000,
    LONGEST_PAUSE = 16, /* milliseconds */
    GRACE = 200,        /* likewise, between SIGTERM and SIGKILL */
    OPEN_FOLDERS = 16
};

static const char *const STREAMS[] = {"output", "errors"};

static void set_text(workshop *w, char *text, size_t length) {
    free(w->text);
    w->text = text;
    w->length = length;
}

bool workshop_say(workshop *w, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = NULL;
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    set_text(w, allocated(length < 0 ? NULL : text), (size_t)length);
    return false;
}

static char *joined(const char *folder, const char *name) {
    char *path = NULL;
    return allocated(asprintf(&path, "%s/%s", folder, name) < 0 ? NULL : path);
}

char *workshop_path(workshop *w, const char *name) {
    if (!w->folder) {
        const char *chosen = getenv("TMPDIR");
        const char *parent = chosen && *chosen ? chosen : "/tmp";
        char *pattern = joined(parent, "ltlearn-XXXXXX");
        w->folder = mkdtemp(pattern) ? realpath(pattern, NULL) : NULL;
        if (!w->folder) {
            workshop_say(w, "cannot make a folder in %s: %s", parent, strerror(errno));
        }
        free(pattern);
    }
    return w->folder ? joined(w->folder, name) : NULL;
}

static FILE *open_file(workshop *w, const char *name, const char *mode) {
    char *path = workshop_path(w, name);
    FILE *file = path ? fopen(path, mode) : NULL;
    if (path && !file) {
        workshop_say(w, "%s: %s", path, strerror(errno));
    }
    free(path);
    return file;
}

bool workshop_write(workshop *w, const char *name, const char *format, ...) {
    FILE *file = open_file(w, name, "we");
    if (!file) {
        return false;
    }
    va_list arguments;
    va_start(arguments, format);
    bool is_written = vfprintf(file, format, arguments) >= 0;
    va_end(arguments);
    return (fclose(file) == 0 && is_written) ||
           workshop_say(w, "%s/%s: %s", w->folder, name, strerror(errno));
}

bool workshop_read(workshop *w, const char *name) {
    FILE *file = open_file(w, name, "re");
    if (!file) {
        return false;
    }
    struct stat about = {0};
    fstat(fileno(file), &about);
    size_t length = (size_t)about.st_size;
    set_text(w, allocated(calloc(length + 1, 1)), length);
    bool is_whole = fread(w->text, 1, length, file) == length;
    fclose(file);
    return is_whole || workshop_say(w, "%s/%s cannot be read", w->folder, name);
}

/* In a process group of its own, so that all of it can be ended. Returns an errno. */
static int start(const workshop *w, const command_run *run, char *const *paths, pid_t *child) {
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    for (int stream = 0; stream < 2; stream++) {
        posix_spawn_file_actions_addopen(&files, STDOUT_FILENO + stream, paths[stream],
                                         O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR);
    }
    if (!run->is_users) {
        posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
        posix_spawn_file_actions_addchdir_np(&files, w->folder);
    }
    sigset_t ignored_here;
    sigemptyset(&ignored_here);
    sigaddset(&ignored_here, SIGPIPE);
    sigaddset(&ignored_here, SIGXFSZ);
    posix_spawnattr_t manner;
    posix_spawnattr_init(&manner);
    posix_spawnattr_setsigdefault(&manner, &ignored_here);
    posix_spawnattr_setflags(&manner, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    signal(SIGCHLD, SIG_DFL); /* if our parent ignores it, no status could be had */
    int error = posix_spawnp(child, run->words[0], &files, &manner, run->words, environ);
    posix_spawnattr_destroy(&manner);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

/* It stays a zombie, so that its number is not given to another group. */
static bool has_ended(pid_t child) {
    siginfo_t end = {0};
    return waitid(P_PID, (id_t)child, &end, WEXITED | WNOHANG | WNOWAIT) != 0 || end.si_pid;
}

static void sleep_for(long milliseconds) {
    nanosleep(&(struct timespec){.tv_nsec = milliseconds * 1000000}, NULL);
}

static bool has_flooded(char *const *paths) {
    struct stat file;
    return (stat(paths[0], &file) == 0 && file.st_size > MOST_OUTPUT) ||
           (stat(paths[1], &file) == 0 && file.st_size > MOST_OUTPUT);
}

/* Returns the status of waitpid, or -1. */
static int watch(workshop *w, pid_t child, char *const *paths) {
    for (long pause = 1; !has_ended(child) && !has_flooded(paths); pause += pause < LONGEST_PAUSE) {
        if (ltlearn_must_stop(w->problem)) {
            w->is_stopped = true;
            break;
        }
        sleep_for(pause);
    }
    kill(-child, SIGTERM);
    for (int waited = 0; waited < GRACE && !has_ended(child); waited++) {
        sleep_for(1);
    }
    kill(-child, SIGKILL);
    int status = 0;
    return waitpid(child, &status, 0) == child ? status : -1;
}

static bool run_into(workshop *w, command_run *run, char *const *paths) {
    pid_t child = 0;
    int error = start(w, run, paths, &child);
    if (error) {
        return workshop_say(w, "cannot run %s: %s", run->words[0], strerror(error));
    }
    int status = watch(w, child, paths);
    if (w->is_stopped) {
        return workshop_say(w, "%s was stopped", run->title);
    }
    if (has_flooded(paths)) {
        return workshop_say(w, "%s printed more than 1 GB", run->title);
    }
    if (!workshop_read(w, STREAMS[0])) {
        return false;
    }
    run->status = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
    return WIFEXITED(status) || workshop_blame(w, run, "was killed by a signal");
}

bool workshop_run(workshop *w, command_run *run) {
    char *paths[] = {workshop_path(w, STREAMS[0]), workshop_path(w, STREAMS[1])};
    bool has_run = paths[0] && paths[1] && run_into(w, run, paths);
    free(paths[0]);
    free(paths[1]);
    return has_run;
}

/* A few lines from one end of the text, with control characters as spaces. */
static const char *excerpt(char *text, size_t length, bool from_end) {
    while (length && (unsigned char)text[length - 1] <= ' ') {
        length--;
    }
    size_t taken = 0;
    for (int lines = 0; taken < length && taken < QUOTED_BYTES; taken++) {
        char *next = &text[from_end ? length - 1 - taken : taken];
        if (*next == '\n' && ++lines == QUOTED_LINES) {
            break;
        }
        if ((unsigned char)*next < ' ' && *next != '\n') {
            *next = ' ';
        }
    }
    char *start = from_end ? text + length - taken : text;
    start[taken] = '\0';
    return start;
}

bool workshop_blame(workshop *w, const command_run *run, const char *fault) {
    if (run->is_users && (!workshop_read(w, STREAMS[1]) || !w->length)) {
        workshop_read(w, STREAMS[0]);
    }
    const char *said = excerpt(w->text, w->length, run->is_users);
    char status[32] = "";
    if (run->status) {
        snprintf(status, sizeof status, " with exit status %d", run->status);
    }
    return workshop_say(w, "%s %s%s%s%s", run->title, fault, status, *said ? ":\n" : "", said);
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place) {
    (void)about, (void)kind, (void)place;
    remove(path);
    return 0;
}

void workshop_close(workshop *w) {
    if (w->folder) {
        nftw(w->folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
    }
    free(w->folder);
    free(w->text);
    *w = (workshop){0};
}
