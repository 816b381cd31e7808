#include "output.h"

#include "interrupt.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

/* Unless they say otherwise, the functions here return 0 or an errno, and EINTR for a signal. */

enum {
    MOST_LINKS = 40,
    CHUNK_BYTES = 1 << 22
};

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
static const size_t ending_signal_count = sizeof ending_signals / sizeof *ending_signals;

/* While a temporary file exists, these wait until it can be removed. */
static void hold_signals(sigset_t *before) {
    sigset_t held;
    sigemptyset(&held);
    for (size_t i = 0; i < ending_signal_count; i++) {
        struct sigaction action;
        if (sigaction(ending_signals[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            sigaddset(&held, ending_signals[i]);
        }
    }
    pthread_sigmask(SIG_BLOCK, &held, before);
}

static bool must_stop(void) {
    sigset_t waiting;
    bool stop = false;
    sigpending(&waiting);
    for (size_t i = 0; i < ending_signal_count; i++) {
        stop |= sigismember(&waiting, ending_signals[i]) == 1;
    }
    return stop;
}

static int write_all(int descriptor, const char *content) {
    for (size_t left = strlen(content); left > 0;) {
        if (must_stop()) {
            return EINTR;
        }
        ssize_t written = write(descriptor, content, left < CHUNK_BYTES ? left : CHUNK_BYTES);
        if (written <= 0) {
            return written < 0 ? errno : EIO;
        }
        content += written;
        left -= (size_t)written;
    }
    return 0;
}

static int close_after(int descriptor, int error) {
    return close(descriptor) != 0 && !error ? errno : error;
}

static int write_directly(const char *path, const char *content) {
    int descriptor = open(path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);
    return descriptor < 0 ? errno : close_after(descriptor, write_all(descriptor, content));
}

/* Makes `path` that of `name`, as seen from the folder that `path` is in. */
static int move_to_sibling(char path[PATH_MAX], const char *name) {
    const char *slash = strrchr(path, '/');
    size_t folder = slash && name[0] != '/' ? (size_t)(slash - path) + 1 : 0;
    int length = snprintf(path + folder, PATH_MAX - folder, "%s", name);
    return (size_t)length < PATH_MAX - folder ? 0 : ENAMETOOLONG;
}

/* The file that the last link names need not exist. */
static int follow_links(const char *path, char found[PATH_MAX]) {
    found[0] = '\0';
    int error = move_to_sibling(found, path);
    for (int links = 0; !error; links++) {
        char target[PATH_MAX];
        ssize_t length = readlink(found, target, sizeof target - 1);
        if (length < 0) {
            return 0;
        }
        target[length] = '\0';
        error = links < MOST_LINKS ? move_to_sibling(found, target) : ELOOP;
    }
    return error;
}

/* Some file systems have no modes, and only root can give a file away. Neither stops the write. */
static void copy_rights(int descriptor, const struct stat *old) {
    mode_t mask = umask(0);
    umask(mask);
    mode_t mode = old ? old->st_mode & ALLPERMS : DEFFILEMODE & ~mask;
    if (old && fchown(descriptor, old->st_uid, old->st_gid) != 0) {
        mode &= ACCESSPERMS;
        if (fchown(descriptor, (uid_t)-1, old->st_gid) != 0) {
            /* Our own group gets only what all others had. */
            mode = (mode & ~(mode_t)S_IRWXG) | (mode & S_IRWXO) << 3;
        }
    }
    fchmod(descriptor, mode);
}

static int write_and_rename(char *temporary, const char *path, const struct stat *old,
                            const char *content) {
    int descriptor = mkostemp(temporary, O_CLOEXEC);
    if (descriptor < 0) {
        return errno;
    }
    int error = write_all(descriptor, content);
    copy_rights(descriptor, old);
    if (!error && fsync(descriptor) != 0 && errno != EINVAL) {
        error = errno;
    }
    error = close_after(descriptor, error);
    if (!error && must_stop()) {
        error = EINTR;
    }
    if (!error && rename(temporary, path) != 0) {
        error = errno;
    }
    if (error) {
        unlink(temporary);
    }
    return error;
}

/* `old` is NULL for a new file. */
static int replace(const char *path, const struct stat *old, const char *content) {
    char temporary[PATH_MAX];
    snprintf(temporary, sizeof temporary, "%s", path);
    int error = move_to_sibling(temporary, ".ltlearn-XXXXXX");
    /* Renaming would get round the protection of a read-only file. */
    if (error || (old && access(path, W_OK) != 0)) {
        return error ? error : errno;
    }
    sigset_t before;
    hold_signals(&before);
    error = write_and_rename(temporary, path, old, content);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

static bool same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* As /dev/stdout is. Replacing that file would lose what `>>` has kept. */
static bool is_standard_stream(const struct stat *file) {
    struct stat stream;
    return (fstat(STDOUT_FILENO, &stream) == 0 && same_file(file, &stream)) ||
           (fstat(STDERR_FILENO, &stream) == 0 && same_file(file, &stream));
}

static int write_file(const char *path, const char *content) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (!exists && errno != ENOENT) {
        return errno;
    }
    char found[PATH_MAX];
    int error = follow_links(path, found);
    if (error) {
        return error;
    }
    /* A link under /dev/fd may lead to a file that has no name. */
    struct stat named;
    if (exists && (!S_ISREG(old.st_mode) || is_standard_stream(&old) || stat(found, &named) != 0 ||
                   !same_file(&old, &named))) {
        /* A pipe may keep us waiting for ever, so Ctrl-C must end the program. */
        interrupt_release();
        return write_directly(path, content);
    }
    return replace(found, exists ? &old : NULL, content);
}

/* `error` is one that has come already, or 0. */
static exit_status write_to(job *task, const char *path, const char *content, int error) {
    progress_clear(&task->progress);
    if (!path || strcmp(path, "-") == 0) {
        interrupt_release();
        fputs(content, task->out);
        return STATUS_SUCCESS;
    }
    error = error ? error : write_file(path, content);
    if (!error) {
        return STATUS_SUCCESS;
    }
    fprintf(task->err, "ltlearn: cannot write to %s: %s\n", path,
            error == EINTR ? "interrupted" : strerror(error));
    return error == EINTR ? STATUS_UNKNOWN : STATUS_ERROR;
}

exit_status output_write(job *task, const char *content) {
    return write_to(task, arguments_value(task->given, "output"), content,
                    interrupt_received() ? EINTR : 0);
}

exit_status output_save(job *task, const char *path, const char *content) {
    return write_to(task, path, content, 0);
}

bool output_would_lose_traces(job *task) {
    const char *path = arguments_value(task->given, "output");
    struct stat old;
    if (ltlearn_count(task->problem, LTLEARN_POSITIVES) ||
        ltlearn_count(task->problem, LTLEARN_NEGATIVES) || !path || strcmp(path, "-") == 0 ||
        stat(path, &old) != 0 || !S_ISREG(old.st_mode) || old.st_size == 0 ||
        is_standard_stream(&old)) {
        return false;
    }
    progress_clear(&task->progress);
    fprintf(task->err, "ltlearn: there is no trace to write, so %s is left as it was\n", path);
    return true;
}

exit_status output_export(job *task, const char *target) {
    const char *content = NULL;
    ltlearn_result result = ltlearn_export(task->problem, target, &content);
    return result == LTLEARN_OK ? output_write(task, content) : job_fail(task, result);
}

/* The name with this index among the formats that can be written; NULL past the last. */
static const char *writable_format(size_t index) {
    const char *name = NULL;
    bool writable = false;
    for (size_t i = 0; (name = ltlearn_format(i, NULL, &writable)); i++) {
        if (writable && index-- == 0) {
            break;
        }
    }
    return name;
}

const char *output_sample_format(const arguments *given, const char *command_name,
                                 const char *usual) {
    if (given->json || strcmp(given->syntax, "infix") != 0) {
        complain("%s is for formulas; --to names what %s writes",
                 given->json ? "--json" : "--format", command_name);
        return NULL;
    }
    const char *asked = arguments_value(given, "to");
    const char *path = arguments_value(given, "output");
    const char *dot = path ? strrchr(path, '.') : NULL;
    const char *wanted = !asked && dot ? dot + 1 : asked;
    for (size_t i = 0; wanted && writable_format(i); i++) {
        if (strcasecmp(wanted, writable_format(i)) == 0) {
            return writable_format(i);
        }
    }
    if (asked) {
        complain("--to: expected %s, but found '%s'", choices_of(writable_format).text, asked);
        return NULL;
    }
    if (!usual) {
        complain("%s needs --to %s, or -o with one of these extensions", command_name,
                 choices_of(writable_format).text);
    }
    return usual;
}
