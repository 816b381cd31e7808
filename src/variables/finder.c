#include "variables/finder.h"

#include <strings.h>

#include "ltl/path.h"
#include "variables/store.h"

/* Passes `.f` or `["f"]`, and gives the bytes of the f at `*field`; or else 0. */
static size_t take_field(const char **at, const char **field) {
    size_t mark = **at == '.' ? 1 : strncmp(*at, "[\"", 2) == 0 ? 2 : 0;
    *field = *at + mark;
    size_t length = mark ? path_word_length(*field) : 0;
    if (!length || (mark == 2 && strncmp(*field + length, "\"]", 2) != 0)) {
        return 0;
    }
    *at = *field + length + (mark == 2 ? 2 : 0);
    return length;
}

static bool are_one_path(const char *a, const char *b) {
    for (;;) {
        const char *fields[2];
        size_t length = take_field(&a, &fields[0]);
        if (length != take_field(&b, &fields[1]) || memcmp(fields[0], fields[1], length) != 0) {
            return false;
        }
        if (!length && (*a != *b || !*a)) {
            return *a == *b;
        }
        a += !length;
        b += !length;
    }
}

uint32_t finder_variable(const history *h, const char *name) {
    uint32_t found = history_find(h, name);
    bool has_field = strchr(name, '.') || strstr(name, "[\"");
    for (uint32_t v = 0; found == NOT_FOUND && has_field && v < h->kinds.count; v++) {
        found = are_one_path(name, interner_string(&h->variables, v)) ? v : found;
    }
    return found;
}

const char *finder_column(const task_file *file, const char *name) {
    uint32_t found = interner_find(&file->columns, name, strlen(name));
    for (uint32_t i = 0; found == NOT_FOUND && i < interner_count(&file->columns); i++) {
        found = strcasecmp(interner_string(&file->columns, i), name) == 0 ? i : found;
    }
    return found == NOT_FOUND ? NULL : interner_string(&file->columns, found);
}

bool finder_has_texts(const task_file *file, const char *name) {
    size_t length = strlen(name);
    bool found = false;
    for (uint32_t i = 0; i < interner_count(&file->open_stems) && !found; i++) {
        const char *stem = interner_string(&file->open_stems, i);
        found = strncmp(stem, name, length) == 0 && strcmp(stem + length, "_") == 0;
    }
    return found;
}

static const char *find_in_history(const void *data, const expr_node *word) {
    const history *h = data;
    uint32_t found = word->quote == '"' ? NOT_FOUND : finder_variable(h, word->value.text);
    return found == NOT_FOUND ? NULL : interner_string(&h->variables, found);
}

static bool history_has_word(const void *data, const char *chars, size_t length) {
    const history *h = data;
    return interner_find(&h->variables, chars, length) != NOT_FOUND ||
           history_has_symbol(h, chars, length);
}

variable_finder history_finder(const history *h) {
    return (variable_finder){find_in_history, NULL, history_has_word, h};
}

static const char *find_in_task(const void *data, const expr_node *word) {
    const task_file *file = data;
    const char *found = file->store ? find_in_history(file->recorded, word) : NULL;
    return found ? found : finder_column(file, word->value.text);
}

static bool task_has_word(const void *data, const char *chars, size_t length) {
    const task_file *file = data;
    return file->store && history_has_word(file->recorded, chars, length);
}

/* Between a file and the next update, the profile is out of date. */
static bool is_boolean(const void *data, const char *name) {
    const task_file *file = data;
    const variable_store *store = file->store;
    uint32_t v = store ? history_find(file->recorded, name) : NOT_FOUND;
    if (v == NOT_FOUND) {
        return !finder_column(file, name) ||
               (interner_find(&file->traces->names, name, strlen(name)) != NOT_FOUND &&
                !finder_has_texts(file, name));
    }
    return file->recorded->kinds.items[v] == VARIABLE_MEMBER ||
           ((store->update || !store->is_due) && store->profile.of[v].is_truth &&
            !store->profile.of[v].has_gap);
}

variable_finder task_finder(const task_file *file) {
    return (variable_finder){find_in_task, is_boolean, task_has_word, file};
}

gloss_index task_index(arena *memory, const task_file *file) {
    return (gloss_index){&file->traces->names, &file->traces->glosses, memory,
                         .finder = task_finder(file)};
}
