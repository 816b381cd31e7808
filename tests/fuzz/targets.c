#include "targets.h"

#include <stdlib.h>
#include <string.h>

#include "contract.h"

/* What follows the options. `text` is the same with a NUL after it. */
typedef struct {
    const char *bytes, *text;
    size_t length;
} fuzz_input;

static bool set(ltlearn_problem *problem, const char *name, const char *value) {
    return accepted(problem, ltlearn_set(problem, name, value));
}

/* The task of the targets that read none. F a fits it. */
static bool add_task(ltlearn_problem *problem) {
    static const char task[] = "names: a b Fired\n+ _; cycle{a}\n+ b; a Fired\n- cycle{b}\n- _\n";
    return accepted(problem, ltlearn_read_text(problem, "task", task, sizeof task - 1));
}

static bool fuzz_task(ltlearn_problem *problem, fuzz_input in) {
    if (!accepted(problem, ltlearn_read_text(problem, "input", in.bytes, in.length))) {
        return false;
    }
    exercise_task(problem);
    return true;
}

/* The second class meets the propositions that the first has made. */
static bool fuzz_classes(ltlearn_problem *problem, fuzz_input in) {
    if (!accepted(problem, ltlearn_read_class_text(problem, true, "input", in.bytes, in.length))) {
        return false;
    }
    accepted(problem, ltlearn_read_class_text(problem, false, "half", in.bytes, in.length / 2));
    exercise_task(problem);
    return true;
}

static bool try_formula(ltlearn_problem *problem, const char *text) {
    const ltlearn_formula *dag;
    if (!accepted(problem, ltlearn_parse(problem, "input", text, &dag))) {
        return false;
    }
    exercise_formula(problem, dag);
    const char *drawing;
    if (accepted(problem, ltlearn_explain(problem, dag, 0, 80, &drawing))) {
        insist_utf8(drawing);
    }
    return true;
}

static bool try_on_values(const char *task, const char *text) {
    ltlearn_problem *problem = ltlearn_new();
    confine(problem);
    bool taken = (!*text || set(problem, "mention", text)) &&
                 accepted(problem, ltlearn_read_text(problem, "task", task, strlen(task))) &&
                 try_formula(problem, text);
    ltlearn_free(problem);
    return taken;
}

static bool fuzz_formula(ltlearn_problem *problem, fuzz_input in) {
    static const char model[] =
        "Error: Invariant Safe is violated.\nError: The behavior up to this point is:\n"
        "State 1: <Initial predicate>\n/\\ a = TRUE\n/\\ x = 1\n/\\ y = -2\n/\\ S = {p}\n"
        "/\\ state = idle\n/\\ pc = [p1 |-> \"ncs\"]\n/\\ flag = <<TRUE>>\n\n"
        "State 2: <Go line 1, col 1 to line 1, col 9 of module M>\n/\\ a = FALSE\n/\\ x = 3\n"
        "/\\ y = -2\n/\\ S = {<<1, 2>>}\n/\\ state = busy\n/\\ pc = [p1 |-> \"cs\"]\n"
        "/\\ flag = <<FALSE>>\n\n";
    static const char table[] = "label,a,x,state\npos,1,0,idle\npos,0,1,busy\n";
    bool taken = add_task(problem) && try_formula(problem, in.text);
    taken |= try_on_values(model, in.text);
    return try_on_values(table, in.text) || taken;
}

/* Without a task, the formula says what the propositions are. */
static bool fuzz_compare(ltlearn_problem *problem, fuzz_input in) {
    const ltlearn_formula *dag;
    ltlearn_relation relation;
    if (!accepted(problem, ltlearn_add_propositions_of(problem, "input", in.text)) ||
        !accepted(problem, ltlearn_parse(problem, "input", in.text, &dag)) ||
        !accepted(problem, ltlearn_compare(problem, dag, dag, &relation, NULL))) {
        return false;
    }
    insist(relation == LTLEARN_EQUIVALENT, "a formula is equivalent to itself", in.text);
    return true;
}

static bool fuzz_sketch(ltlearn_problem *problem, fuzz_input in) {
    return (!*in.text || set(problem, "sketch", in.text)) && set(problem, "max-nodes", "3") &&
           add_task(problem) && exercise_run(problem);
}

static bool fuzz_constraints(ltlearn_problem *problem, fuzz_input in) {
    return set(problem, "max-nodes", "2") && add_task(problem) &&
           accepted(problem, ltlearn_add_constraints(problem, "input", in.text)) &&
           exercise_run(problem);
}

static bool fuzz_model(ltlearn_problem *problem, fuzz_input in) {
    const ltlearn_answer *answer;
    return set(problem, "max-nodes", "1") && set(problem, "operators", "F,!") &&
           add_task(problem) &&
           accepted(problem, ltlearn_decode_text(problem, "input", in.bytes, in.length, &answer));
}

static const struct {
    const char *name;
    const char *from; /* the format, unless the input chooses another */
    bool (*run)(ltlearn_problem *problem, fuzz_input in);
} TARGETS[] = {
    {"trace", "trace", fuzz_task},
    {"sample", "sample", fuzz_task},
    {"log", "log", fuzz_classes},
    {"csv", "csv", fuzz_task},
    {"json", "json", fuzz_task},
    {"spin", "spin", fuzz_classes},
    {"nusmv", "nusmv", fuzz_classes},
    {"tlc", "tlc", fuzz_classes},
    {"itf", "itf", fuzz_task},
    {"text", "auto", fuzz_task},
    {"formula", "auto", fuzz_formula},
    {"sketch", "auto", fuzz_sketch},
    {"compare", "auto", fuzz_compare},
    {"model", "auto", fuzz_model},
    {"constraints", "auto", fuzz_constraints},
};

static bool is_option(const char *word) {
    const char *name;
    for (size_t i = 0; ltlearn_option(i, &name, NULL, NULL); i++) {
        if (strcmp(word, name) == 0) {
            return true;
        }
    }
    return false;
}

/* Sets the options that open the text, and returns what follows. A refused one is left unset. */
static const char *take_options(ltlearn_problem *problem, char *text) {
    for (char *end; *text == '@' && (end = strchr(text, '\n')); text = end + 1) {
        *end = '\0';
        char *value = text + 1;
        const char *name = strsep(&value, "=");
        if (value && is_option(name)) {
            set(problem, name, value);
        }
    }
    return text;
}

bool fuzz_run(const char *name, const char *bytes, size_t length) {
    size_t target = 0;
    while (strcmp(TARGETS[target].name, name) != 0) {
        insist(++target < sizeof TARGETS / sizeof *TARGETS, "each corpus has a target", name);
    }
    char *copy = calloc(length + 1, 1);
    ltlearn_problem *problem = ltlearn_new();
    if (!copy || !problem) {
        abort();
    }
    memcpy(copy, bytes, length);
    set(problem, "from", TARGETS[target].from);
    const char *text = take_options(problem, copy);
    size_t skipped = (size_t)(text - copy);
    confine(problem);
    bool taken =
        TARGETS[target].run(problem, (fuzz_input){bytes + skipped, text, length - skipped});
    ltlearn_free(problem);
    free(copy);
    return taken;
}
