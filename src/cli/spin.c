/* Spin stops at the first bad state if it can, and such a prefix does not say how a run of the
 * model goes on. So the claim is F || <> never, for a variable that is never set. That means the
 * same, but only a cycle can refute it. Where cycles lie too deep, F alone may still give a prefix.
 */
#include "spin.h"

#include "spin_tools.h"
#include "status.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    /* A shallow search gives short counterexamples, so the limit is raised only as needed. */
    FIRST_DEPTH = 100,
    DEPTH_GROWTH = 10,
    PREFIX_DEPTH = 10000, /* from which a prefix will do */
    MOST_DEPTH = 10000000,
    LARGE_SEARCH = 1000000 /* transitions */
};

static const char TOO_SHALLOW[] = "max search depth too small";
static const char NO_ERRORS[] = ", errors: 0\n";

typedef struct {
    spin_session *session;
    spin_tools tools;
    bool skips_ends; /* a run that ends has no cycle, and so refutes nothing */
    bool has_own_depth;
} verification;

static bool has_said(const verification *v, const char *phrase) {
    return strstr(v->tools.w->text, phrase) != NULL;
}

static void discard(workshop *w, const char *name) {
    char *path = workshop_path(w, name);
    if (path) {
        remove(path);
    }
    free(path);
}

/* Nothing of the last formula may be taken for this one's. Without -o2, a cycle need not restore a
 * variable that nothing reads. */
static bool build_verifier(verification *v) {
    spin_tools *t = &v->tools;
    discard(v->tools.w, "pan.c");
    discard(v->tools.w, "pan");
    discard(v->tools.w, "ltlearn.pml.trail");
    if (!tools_run_spin(t, "-o2 -a")) {
        if (t->w->text && has_said(v, "undeclared variable: p_")) {
            workshop_say(v->tools.w,
                         "%s\nA name that starts with p_ stands for a proposition that Spin "
                         "cannot spell; leave that out with --ignore or --forbid",
                         v->tools.w->text);
        }
        return false;
    }
    tools_add(t, v->session->is_large ? "cc -w -O2" : "cc -w");
    tools_add(t, t->has_locals ? "-DNOREDUCE" : "");
    tools_add_number(t, "-DMEMLIM=", ltlearn_count(v->tools.w->problem, LTLEARN_MEMORY) >> 20);
    tools_add_options(t, "pan-options", DEFINITIONS);
    v->skips_ends = tools_have_word(t, 0, "-DNOSTUTTER");
    tools_add(t, "-o pan pan.c");
    return tools_run(t, "the C compiler");
}

/* From the verifier's summary, or 0. */
static unsigned long transitions(const verification *v) {
    const char *end = strstr(v->tools.w->text, " transitions (=");
    const char *line =
        end ? memrchr(v->tools.w->text, '\n', (size_t)(end - v->tools.w->text)) : NULL;
    return line ? (unsigned long)strtod(line, NULL) : 0;
}

/* The user's -m comes later, and so counts. */
static bool run_verifier(verification *v, const char *claim, size_t depth) {
    spin_tools *t = &v->tools;
    tools_add(t, "./pan -a -n -w18 -N");
    tools_add(t, claim);
    tools_add_number(t, "-m", depth);
    size_t own = t->count;
    tools_add_options(t, "pan-options", OTHER_WORDS);
    v->has_own_depth = tools_have_word(t, own, "-m");
    bool has_run = tools_run(t, "Spin's verifier");
    v->session->is_large |= transitions(v) > LARGE_SEARCH;
    return has_run;
}

static bool needs_more_depth(const verification *v) {
    return has_said(v, TOO_SHALLOW) && has_said(v, NO_ERRORS);
}

static bool search(verification *v) {
    for (size_t depth = FIRST_DEPTH; depth <= MOST_DEPTH; depth *= DEPTH_GROWTH) {
        if (!run_verifier(v, "ltlearn", depth) ||
            (needs_more_depth(v) && (depth >= PREFIX_DEPTH || v->has_own_depth) &&
             !run_verifier(v, "ltlearn_plain", depth))) {
            return false;
        }
        if (v->has_own_depth || !needs_more_depth(v)) {
            break;
        }
    }
    return true;
}

static bool replay(verification *v) {
    if (!v->session->initial && tools_list_initial_state(&v->tools)) {
        v->session->initial = allocated(strdup(v->tools.w->text));
    }
    if (!v->session->initial || !tools_run_spin(&v->tools, "-t -b -p -g -w")) {
        return false;
    }
    workshop_say(v->tools.w, "%s%s", v->session->initial, v->tools.w->text);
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
                         has_said(v, "\t+ (ltlearn") && has_said(v, "acceptance   cycles \t+") &&
                         !has_said(v, "Scheduling Restriction") && !v->skips_ends;
    return is_exhaustive ? NULL : "with these options it may miss states or cycles";
}

static ltlearn_verdict judge(verification *v) {
    bool has_prefix =
        has_said(v, "\t+ (ltlearn_plain)") && has_said(v, "pan:1: assertion violated  !(");
    if (has_prefix || has_said(v, "pan:1: acceptance cycle") ||
        has_said(v, "pan:1: accept stutter")) {
        return replay(v) ? LTLEARN_REFUTED : LTLEARN_FAILED;
    }
    const char *gap = gap_in_search(v);
    if (has_said(v, NO_ERRORS) || has_said(v, "pan: out of memory")) {
        if (gap) {
            workshop_say(v->tools.w, "Spin's search was not complete: %s", gap);
        }
        return gap ? LTLEARN_UNDECIDED : LTLEARN_HOLDS;
    }
    char *summary = strstr(v->tools.w->text, "\n(Spin Version");
    if (summary) {
        *summary = '\0';
        v->tools.w->length = (size_t)(summary - v->tools.w->text);
    }
    workshop_blame(v->tools.w, &(command_run){.title = "Spin's verifier"}, "gave no verdict");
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
    verification v = {session, .tools = {w, given, .has_locals = names_a_local(w->problem)}};
    ltlearn_verdict verdict =
        tools_wrap_model(&v.tools, formula) && build_verifier(&v) && search(&v) ? judge(&v)
                                                                                : LTLEARN_FAILED;
    free((void *)v.tools.words);
    return verdict;
}
