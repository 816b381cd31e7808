/* From the operands of the command line to the task files that they stand for. */
#ifndef LTLEARN_CLI_PATHS_H
#define LTLEARN_CLI_PATHS_H

#include <stdbool.h>
#include <stddef.h>

/* Start one as `path_list paths = {0}`. */
typedef struct path_list {
    char **items;
    size_t count;
    size_t capacity;
    bool has_folder;
    bool of_class; /* set it for the files of --positive or --negative */
} path_list;

/* Adds the operand, or for a folder the task files below it, sorted by the bytes of their names.
 * Hidden entries and links to folders are skipped there. False after reporting a folder that cannot
 * be read or holds no task; what could be listed is added all the same. */
bool paths_add(path_list *paths, const char *operand);

void paths_free(path_list *paths);

bool is_folder(const char *path);

#endif
