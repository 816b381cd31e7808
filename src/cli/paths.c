#include "paths.h"

#include "status.h"

#include <errno.h>
#include <fcntl.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

/* ---- Which files of a folder hold traces, and which only describe them ---- */

enum {
    HEAD_BYTES = 1 << 16
};

typedef struct file_head {
    bool is_whole;
    char chars[HEAD_BYTES + 1];
} file_head;

/* Keeps only ASCII without blanks and quotes, which is then the same in every encoding. */
static bool read_head(const char *path, file_head *head) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0) {
        return false;
    }
    ssize_t length = pread(descriptor, head->chars, HEAD_BYTES, 0);
    close(descriptor);
    size_t kept = 0;
    for (ssize_t at = 0; at < length; at++) {
        unsigned char byte = (unsigned char)head->chars[at];
        if (byte < 0x80 && byte != '\0' && byte != ' ' && byte != '"') {
            head->chars[kept++] = (char)(byte == '\r' ? '\n' : byte);
        }
    }
    head->chars[kept] = '\0';
    head->is_whole = length < HEAD_BYTES;
    return length >= 0;
}

/* `extensions` is a list such as ".csv .tsv". */
static bool ends_in(const char *name, size_t length, const char *extensions) {
    for (size_t size = 0; *extensions; extensions += size + (extensions[size] == ' ')) {
        size = strcspn(extensions, " ");
        if (length >= size && strncasecmp(name + length - size, extensions, size) == 0) {
            return true;
        }
    }
    return false;
}

static bool has_extension(const char *path, const char *extensions) {
    return ends_in(path, strlen(path), extensions);
}

/* Whether the extension is a task format's, and none of `exceptions`. */
static bool ends_as_task(const char *name, size_t length, const char *exceptions) {
    const char *extensions = NULL;
    for (size_t i = 0; ltlearn_format(i, &extensions, NULL); i++) {
        if (ends_in(name, length, extensions)) {
            return !ends_in(name, length, exceptions);
        }
    }
    return false;
}

static bool is_document(const char *path) {
    static const char *const names[] = {"readme", "license", "licence",   "copying",
                                        "notice", "authors", "changelog", "makefile"};
    const char *name = basename(path);
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strcspn(name, ".") == strlen(names[i]) &&
            strncasecmp(name, names[i], strlen(names[i])) == 0) {
            return !ends_as_task(name, strlen(name), ".json .csv .tsv");
        }
    }
    return has_extension(name, ".md .rst .constraints .als .py .sh .pml .smv .qnt .tla");
}

/* Answers and results have a row for each task: `file` or `filename`, and below it a task's. */
static bool lists_tasks(const char *table) {
    size_t length = strcspn(table, ",;\t\n");
    const char *row = table + strcspn(table, "\n");
    row += strspn(row, "\n");
    return (length == strlen("file") || length == strlen("filename")) &&
           strncasecmp(table, "filename", length) == 0 &&
           (!*row || ends_as_task(row, strcspn(row, ",;\t\n"), ".log"));
}

static bool is_itf(const char *json) {
    return strstr(json, "states:") && (strstr(json, "vars:") || strstr(json, "#meta:"));
}

static bool has_traces_key(const char *json) {
    return strcasestr(json, "positive:") || strcasestr(json, "negative:") ||
           strcasestr(json, "tive_traces:");
}

/* Whether a table or a JSON file is plainly about something else. One run in ITF is no task. */
static bool is_other_data(const char *path, bool takes_runs) {
    file_head head;
    if (has_extension(path, ".csv .tsv")) {
        return read_head(path, &head) && lists_tasks(head.chars);
    }
    return has_extension(path, ".json") && read_head(path, &head) && head.is_whole &&
           !has_traces_key(head.chars) && !(takes_runs && is_itf(head.chars));
}

/* Logs have all sorts of names, so only documents, models, constraints and tables of answers do
 * not. */
static bool file_is_of_class(const char *path) {
    return !is_document(path) && !is_other_data(path, true);
}

/* By its extension, and by its first lines where other files have that extension too. A file that
 * cannot be opened counts, so that its error is reported. */
static bool file_is_task(const char *path) {
    if (!has_extension(path, ".txt")) {
        return ends_as_task(path, strlen(path), "") && !is_document(path) &&
               !is_other_data(path, false);
    }
    file_head head;
    return !is_document(path) && (!read_head(path, &head) || strstr(head.chars, "\n--\n") ||
                                  strstr(head.chars, "\n..\n"));
}

/* ---- Listing them ---- */

bool is_folder(const char *path) {
    struct stat file;
    return stat(path, &file) == 0 && S_ISDIR(file.st_mode);
}

static bool is_wanted(const path_list *paths, const FTSENT *entry) {
    return (entry->fts_info == FTS_F ||
            (entry->fts_info == FTS_SL && !is_folder(entry->fts_path))) &&
           (paths->of_class ? file_is_of_class : file_is_task)(entry->fts_path);
}

static void append(path_list *paths, const char *path) {
    if (paths->count == paths->capacity) {
        paths->capacity = 2 * paths->capacity + 8;
        paths->items = allocated(reallocarray(paths->items, paths->capacity, sizeof(char *)));
    }
    paths->items[paths->count++] = allocated(strdup(path));
}

static int by_name(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool visit(path_list *paths, FTS *walk, FTSENT *entry) {
    if (entry->fts_level > FTS_ROOTLEVEL && entry->fts_name[0] == '.') {
        fts_set(walk, entry, FTS_SKIP);
    } else if (entry->fts_errno) {
        return complain("%s: %s", entry->fts_path, strerror(entry->fts_errno));
    } else if (is_wanted(paths, entry)) {
        append(paths, entry->fts_path);
    }
    return true;
}

static bool add_folder(path_list *paths, const char *folder) {
    char *roots[] = {(char *)folder, NULL};
    FTS *walk = fts_open(roots, FTS_PHYSICAL | FTS_COMFOLLOW | FTS_NOCHDIR, by_name);
    if (!walk) {
        return complain("%s: %s", folder, strerror(errno));
    }
    size_t before = paths->count;
    bool complete = true;
    for (FTSENT *entry = fts_read(walk); entry; entry = fts_read(walk)) {
        complete = visit(paths, walk, entry) && complete;
    }
    fts_close(walk);
    if (complete && paths->count == before) {
        return complain("%s: the folder holds no %s", folder,
                        paths->of_class ? "files of traces" : "task files");
    }
    return complete;
}

bool paths_add(path_list *paths, const char *operand) {
    if (strcmp(operand, "-") == 0 || !is_folder(operand)) {
        append(paths, operand);
        return true;
    }
    paths->has_folder = true;
    return add_folder(paths, operand);
}

void paths_free(path_list *paths) {
    for (size_t i = 0; i < paths->count; i++) {
        free(paths->items[i]);
    }
    free(paths->items);
}
