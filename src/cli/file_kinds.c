#include "file_kinds.h"

#include <fcntl.h>
#include <ltlearn.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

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
    return has_extension(name, ".md .rst .constraints .als .py .sh");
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

static bool has_traces_key(const char *json) {
    return strcasestr(json, "positive:") || strcasestr(json, "negative:") ||
           strcasestr(json, "tive_traces:");
}

/* Whether a table or a JSON file is plainly about something else. */
static bool is_other_data(const char *path) {
    file_head head;
    if (has_extension(path, ".csv .tsv")) {
        return read_head(path, &head) && lists_tasks(head.chars);
    }
    return has_extension(path, ".json") && read_head(path, &head) && head.is_whole &&
           !has_traces_key(head.chars);
}

bool file_is_of_class(const char *path) {
    return !is_document(path) && !is_other_data(path);
}

bool file_is_task(const char *path) {
    if (!has_extension(path, ".txt")) {
        return ends_as_task(path, strlen(path), "") && file_is_of_class(path);
    }
    file_head head;
    return !is_document(path) && (!read_head(path, &head) || strstr(head.chars, "\n--\n") ||
                                  strstr(head.chars, "\n..\n"));
}
