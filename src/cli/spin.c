/* Spin stops at the first bad state if it can, and such a prefix would not say how a run of the
 * model goes on. So the claim is F || <> never, for a variable that is never set. That means the
 * same, but only a cycle can refute it. */
#include "spin.h"

#include "status.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    /* A shallow search gives short counterexamples, so the limit is raised only as needed. */
    FIRST_DEPTH = 100,
    DEPTH_GROWTH = 10,
    MOST_DEPTH = 10000000,
    LARGE_SEARCH = 1000000 /* transitions */
};

static const char WRAPPER[] = "ltlearn.pml";
static const char TOO_SHALLOW[] = "max search depth too small";

typedef struct {
    spin_session *session;
    workshop *w;
    const arguments *given;
    bool has_locals; /* which statement merging and partial order reduction would hide */
    bool skips_ends; /* a run that ends has no cycle, and so refutes nothing */
    char **words;    /* of the next command */
    size_t count;
} verification;

typedef enum {
    ALL_WORDS,
    DEFINITIONS,
    OTHER_WORDS
} selection;

static void push(verification *v, char *word) {
    v->words = allocated(reallocarray((void *)v->words, v->count + 2, sizeof *v->words));
    v->words[v->count++] = allocated(word);
    v->words[v->count] = NULL;
}

static void add_words(verification *v, const char *list, selection which) {
    static const char blanks[] = " \t\n";
    for (list += strspn(list, blanks); *list; list += strspn(list, blanks)) {
        size_t length = strcspn(list, blanks);
        if (which == ALL_WORDS || (which == DEFINITIONS) == (strncmp(list, "-D", 2) == 0)) {
            push(v, strndup(list, length));
        }
        list += length;
    }
}

static void add_number(verification *v, const char *flag, size_t number) {
    char word[48];
    snprintf(word, sizeof word, "%s%zu", flag, number);
    add_words(v, word, ALL_WORDS);
}

static void add_options(verification *v, const char *name, selection which) {
    for (size_t i = 0; i < v->given->value_count; i++) {
        if (strcmp(v->given->values[i].name, name) == 0) {
            add_words(v, v->given->values[i].value, which);
        }
    }
}

static bool has_word(const verification *v, size_t from, const char *start) {
    while (from < v->count && strncmp(v->words[from], start, strlen(start)) != 0) {
        from++;
    }
    return from < v->count;
}

/* Runs the words so far. */
static bool run(verification *v, const char *title) {
    command_run command = {title, .words = v->words};
    bool has_passed = workshop_run(v->w, &command) &&
                      (!command.status || workshop_blame(v->w, &command, "failed"));
    while (v->count) {
        free(v->words[--v->count]);
    }
    return has_passed;
}

/* Without -o2, a cycle need not restore a variable that nothing reads. */
static bool run_spin(verification *v, const char *flags) {
    add_words(v, v->has_locals ? "spin -o2 -o1 -o3 -l" : "spin -o2", ALL_WORDS);
    add_options(v, "spin-options", ALL_WORDS);
    add_words(v, flags, ALL_WORDS);
    add_words(v, WRAPPER, ALL_WORDS);
    return run(v, "Spin");
}

static bool has_said(const verification *v, const char *phrase) {
    return strstr(v->w->text, phrase) != NULL;
}

static void discard(workshop *w, const char *name) {
    char *path = workshop_path(w, name);
    if (path) {
        remove(path);
    }
    free(path);
}

static bool write_claim(verification *v, const char *formula) {
    const char *model = arguments_value(v->given, "holds-on");
    char *path = realpath(model, NULL);
    if (!path) {
        return workshop_say(v->w, "%s: %s", model, strerror(errno));
    }
    bool is_written =
        strpbrk(path, "\"\n")
            ? workshop_say(
                  v->w, "%s: Spin cannot include a path with a double quote or a line break", path)
            : workshop_write(v->w, WRAPPER,
                             "#include \"%s\"\nbool ltlearn_never;\nltl ltlearn { (%s) || <> "
                             "ltlearn_never }\n",
                             path, formula);
    free(path);
    return is_written;
}

/* Nothing of the last formula may be taken for this one's. */
static bool build_verifier(verification *v) {
    discard(v->w, "pan.c");
    discard(v->w, "pan");
    discard(v->w, "ltlearn.pml.trail");
    if (!run_spin(v, "-a")) {
        return false;
    }
    add_words(v, v->session->is_large ? "cc -w -O2" : "cc -w", ALL_WORDS);
    add_words(v, v->has_locals ? "-DNOREDUCE" : "", ALL_WORDS);
    add_number(v, "-DMEMLIM=", ltlearn_count(v->w->problem, LTLEARN_MEMORY) >> 20);
    add_options(v, "pan-options", DEFINITIONS);
    v->skips_ends = has_word(v, 0, "-DNOSTUTTER");
    add_words(v, "-o pan pan.c", ALL_WORDS);
    return run(v, "the C compiler");
}

/* From the verifier's summary, or 0. */
static unsigned long transitions(const verification *v) {
    const char *end = strstr(v->w->text, " transitions (=");
    const char *line = end ? memrchr(v->w->text, '\n', (size_t)(end - v->w->text)) : NULL;
    return line ? (unsigned long)strtod(line, NULL) : 0;
}

/* The model's own assertions are not in question. The user's -m comes later, and so counts. */
static bool search(verification *v) {
    for (size_t depth = FIRST_DEPTH; depth <= MOST_DEPTH; depth *= DEPTH_GROWTH) {
        add_words(v, "./pan -a -A -n -w18 -N ltlearn", ALL_WORDS);
        add_number(v, "-m", depth);
        size_t own = v->count;
        add_options(v, "pan-options", OTHER_WORDS);
        bool has_own_depth = has_word(v, own, "-m");
        if (!run(v, "Spin's verifier")) {
            return false;
        }
        v->session->is_large |= transitions(v) > LARGE_SEARCH;
        if (has_own_depth || !has_said(v, TOO_SHALLOW) || !has_said(v, ", errors: 0\n")) {
            break;
        }
    }
    return true;
}

/* Spin never prints it before a replay, but it does after one of no steps. */
static bool find_initial_state(verification *v) {
    if (!v->session->initial && run_spin(v, "-t -k /dev/null -p -g -w")) {
        v->session->initial = allocated(strdup(v->w->text));
    }
    return v->session->initial != NULL;
}

static bool replay(verification *v) {
    if (!find_initial_state(v) || !run_spin(v, "-t -b -p -g -w")) {
        return false;
    }
    workshop_say(v->w, "%s%s", v->session->initial, v->w->text);
    return true;
}

/* Why a search with no errors proves nothing, or NULL. */
static const char *gap_in_search(const verification *v) {
    if (has_said(v, TOO_SHALLOW)) {
        return "its depth limit is too small; raise it with --pan-options -mN";
    }
    if (has_said(v, "out of memory") || has_said(v, "reached -DMEMLIM bound")) {
        return "it ran out of memory; raise --memory, or try --pan-options -DCOLLAPSE";
    }
    if (has_said(v, "Search not completed")) {
        return "it stopped early";
    }
    bool is_exhaustive = has_said(v, "\nFull statespace search for:") &&
                         has_said(v, "\t+ (ltlearn)") && has_said(v, "acceptance   cycles \t+") &&
                         !has_said(v, "Scheduling Restriction") && !v->skips_ends;
    return is_exhaustive ? NULL : "with these options it may miss states or cycles";
}

static ltlearn_verdict judge(verification *v) {
    if (has_said(v, "pan:1: acceptance cycle") || has_said(v, "pan:1: accept stutter")) {
        return replay(v) ? LTLEARN_REFUTED : LTLEARN_FAILED;
    }
    const char *gap = gap_in_search(v);
    if (has_said(v, ", errors: 0\n") || has_said(v, "pan: out of memory")) {
        if (gap) {
            workshop_say(v->w, "Spin's search was not complete: %s", gap);
        }
        return gap ? LTLEARN_UNDECIDED : LTLEARN_HOLDS;
    }
    char *summary = strstr(v->w->text, "\n(Spin Version");
    if (summary) {
        *summary = '\0';
        v->w->length = (size_t)(summary - v->w->text);
    }
    workshop_blame(v->w, &(command_run){.title = "Spin's verifier"}, "gave no verdict");
    return LTLEARN_FAILED;
}

static bool names_a_local(const ltlearn_problem *problem) {
    const char *name = NULL;
    for (size_t i = 0; (name = ltlearn_proposition(problem, i)); i++) {
        if (strchr(name, ':')) {
            return true;
        }
    }
    return false;
}

ltlearn_verdict spin_check(spin_session *session, workshop *w, const arguments *given,
                           const char *formula) {
    verification v = {session, w, given, .has_locals = names_a_local(w->problem)};
    ltlearn_verdict verdict =
        write_claim(&v, formula) && build_verifier(&v) && search(&v) ? judge(&v) : LTLEARN_FAILED;
    free((void *)v.words);
    return verdict;
}
