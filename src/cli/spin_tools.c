#include "spin_tools.h"

#include "status.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char WRAPPER[] = "ltlearn.pml";

static void add_some(spin_tools *t, const char *list, word_selection which) {
    static const char blanks[] = " \t\n";
    for (list += strspn(list, blanks); *list; list += strspn(list, blanks)) {
        size_t length = strcspn(list, blanks);
        if (which == ALL_WORDS || (which == DEFINITIONS) == (strncmp(list, "-D", 2) == 0)) {
            t->words = allocated(reallocarray((void *)t->words, t->count + 2, sizeof *t->words));
            t->words[t->count++] = allocated(strndup(list, length));
            t->words[t->count] = NULL;
        }
        list += length;
    }
}

void tools_add(spin_tools *t, const char *list) {
    add_some(t, list, ALL_WORDS);
}

void tools_add_number(spin_tools *t, const char *flag, size_t number) {
    char word[48];
    snprintf(word, sizeof word, "%s%zu", flag, number);
    tools_add(t, word);
}

void tools_add_options(spin_tools *t, const char *name, word_selection which) {
    for (size_t i = 0; i < t->given->value_count; i++) {
        if (strcmp(t->given->values[i].name, name) == 0) {
            add_some(t, t->given->values[i].value, which);
        }
    }
}

bool tools_have_word(const spin_tools *t, size_t from, const char *start) {
    while (from < t->count && strncmp(t->words[from], start, strlen(start)) != 0) {
        from++;
    }
    return from < t->count;
}

bool tools_run(spin_tools *t, const char *title) {
    command_run command = {title, .words = t->words};
    bool has_passed = workshop_run(t->w, &command) &&
                      (!command.status || workshop_blame(t->w, &command, "failed"));
    while (t->count) {
        free(t->words[--t->count]);
    }
    return has_passed;
}

/* The model's assertions are not in question, but `pan -A` would also let an array index out of
 * bounds pass. And the verifier would not heed a variable that is hidden or called local. */
static bool write_wrapper(workshop *w, const char *path, const char *formula) {
    if (strpbrk(path, "\"\n")) {
        return workshop_say(w, "%s: Spin cannot include a path with a double quote or a line break",
                            path);
    }
    workshop_say(
        w, "#define assert 1 ||\n#define hidden\n#define local\n#include \"%s\"\n#undef assert\n",
        path);
    if (formula) {
        workshop_say(w,
                     "%sbool ltlearn_never;\nltl ltlearn { (%s) || <> ltlearn_never }\nltl "
                     "ltlearn_plain { %s }\n",
                     w->text, formula, formula);
    }
    return workshop_write(w, WRAPPER, "%s", w->text);
}

bool tools_wrap_model(spin_tools *t, const char *formula) {
    const char *model = arguments_value(t->given, "holds-on");
    char *path = realpath(model, NULL);
    bool is_written = path ? write_wrapper(t->w, path, formula)
                           : workshop_say(t->w, "%s: %s", model, strerror(errno));
    free(path);
    return is_written;
}

bool tools_run_spin(spin_tools *t, const char *flags) {
    tools_add(t, t->has_locals ? "spin -o1 -o3 -l" : "spin");
    tools_add_options(t, "spin-options", ALL_WORDS);
    tools_add(t, flags);
    tools_add(t, WRAPPER);
    return tools_run(t, "Spin");
}

bool tools_list_initial_state(spin_tools *t) {
    return tools_run_spin(t, "-t -k /dev/null -p -g -w");
}
