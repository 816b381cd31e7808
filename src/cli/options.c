#include "options.h"

#include <ltlearn.h>
#include <string.h>
#include <strings.h>

/* The commands that print learnt formulas. */
#define LEARNERS "learn, repair, weaken"

/* The commands that read a task. */
#define READERS LEARNERS ", check, mine, export, convert"

static const option own_options[] = {
    {GROUP_FORMULA, OPTION_VALUE, 0, "where", "TEXT",
     "constraints, added to the task's own; repeatable", NULL, READERS},
    {GROUP_FORMULA, OPTION_VALUE, 0, "constraints", "FILE",
     "the same, read from a file; repeatable", NULL, READERS},
    {GROUP_INPUT, OPTION_POSITIVE, 0, "positive", "PATH",
     "positive traces, from a file or folder without labels; repeatable", NULL, READERS},
    {GROUP_INPUT, OPTION_NEGATIVE, 0, "negative", "PATH", "negative traces, likewise", NULL,
     READERS},
    {GROUP_CHECKER, OPTION_VALUE, 0, "holds-on", "MODEL",
     "keep to formulas that Spin verifies on this Promela model", NULL, LEARNERS},
    {GROUP_CHECKER, OPTION_VALUE, 0, "spin-options", "WORDS",
     "pass these on to Spin, as in -DN=3; repeatable", NULL, LEARNERS},
    {GROUP_CHECKER, OPTION_VALUE, 0, "pan-options", "WORDS",
     "pass these on to Spin's verifier, as in -f for weak fairness or -DCOLLAPSE; repeatable", NULL,
     LEARNERS},
    {GROUP_CHECKER, OPTION_VALUE, 0, "checker", "COMMAND",
     "run this on a file with each formula; it prints a counterexample, or nothing", NULL,
     LEARNERS},
    {GROUP_CHECKER, OPTION_VALUE, 0, "save-traces", "FILE",
     "write the checker's counterexamples to this .sample file", NULL, LEARNERS},
    {GROUP_COMMAND, OPTION_FORMULA, 0, "formula", "F", "the formula, infix or prefix", NULL,
     "check, repair, weaken, generate"},
    {GROUP_COMMAND, OPTION_VALUE, 0, "explain", NULL,
     "draw the first misclassified trace as a timeline", NULL, "check"},
    {GROUP_COMMAND, OPTION_VALUE, 0, "line", "N", "draw the trace at this line instead", NULL,
     "check"},
    {GROUP_COMMAND, OPTION_VALUE, 0, "to", "TARGET", "what to write", NULL,
     "export, convert, generate"},
    {GROUP_COMMAND, OPTION_VALUE, 'o', "output", "FILE", "write to this file, whole or not at all",
     NULL, "export, convert, generate"},
    {GROUP_COMMAND, OPTION_VALUE, 0, "decode", "FILE",
     "turn a MaxSAT solver's output for the wcnf into a formula", NULL, "export"},

    {GROUP_OUTPUT, OPTION_VALUE, 0, "distinguish", NULL,
     "print a short trace on which the best formulas disagree, to label and add", NULL, LEARNERS},
    {GROUP_OUTPUT, OPTION_FORMAT, 0, "format", "SYNTAX",
     "print formulas as infix, prefix, spot, nusmv, spin, tla, latex, dot, english or rules", NULL,
     NULL},
    {GROUP_OUTPUT, OPTION_VALUE, 0, "show-constraints", NULL,
     "print the constraints that the options compile to, and stop", NULL, LEARNERS},
    {GROUP_OUTPUT, OPTION_VALUE, 0, "stats", NULL,
     "say what each engine did, and which one found the formula and the bound", NULL, LEARNERS},
    {GROUP_OUTPUT, OPTION_JSON, 0, "json", NULL, "one JSON object a line for each answer", NULL,
     NULL},
    {GROUP_OUTPUT, OPTION_VALUE, 'h', "help", NULL, "print this help", NULL, NULL},
    {GROUP_OUTPUT, OPTION_VALUE, 0, "version", NULL, "print the release", NULL, NULL},
    {GROUP_ATLAS, OPTION_ATLAS_TASK, 'f', "filename", "FILE", "learn one task", NULL, "learn"},
    {GROUP_ATLAS, OPTION_ATLAS_TASK, 't', "traces", "FOLDER", "learn every task in a folder", NULL,
     "learn"},
    {GROUP_ATLAS, OPTION_VALUE, 'T', NULL, "S", "the same as --timeout", "timeout", "learn"},
    {GROUP_ATLAS, OPTION_VALUE, 'A', "findAny", NULL, "the same as --any", "any", "learn"},
    {GROUP_ATLAS, OPTION_VALUE, 'e', NULL, NULL, "the same as --expected", "expected", "learn"},
    {GROUP_ATLAS, OPTION_VALUE, 'm', "model", NULL, "print the AlloyMax model first", NULL,
     "learn"},
    {GROUP_ATLAS, OPTION_ATLAS_SOLVER, 's', "solver", "NAME",
     "takes the names of ATLAS's solvers, and changes nothing", NULL, "learn"},
};

/* Where the library's options belong. One that is not listed is about the search, and for all. */
static const struct {
    option_group group;
    option_action action;
    const char *names, *commands;
} placements[] = {
    {GROUP_COMMAND, OPTION_VALUE, "nearest", "repair"},
    {GROUP_COMMAND, OPTION_PARTS, "pattern", "mine"},
    {GROUP_COMMAND, OPTION_VALUE, "confidence, allow-repeats, show-vacuous", "mine"},
    {GROUP_COMMAND, OPTION_VALUE, "positives, negatives, length, near-miss, noise", "generate"},
    {GROUP_FORMULA, OPTION_VALUE, "max-errors", LEARNERS ", check, export"},
    {GROUP_FORMULA, OPTION_VALUE, "tradeoff, strongest", LEARNERS},
    {GROUP_OUTPUT, OPTION_COUNT, "answers", LEARNERS},
    {GROUP_OUTPUT, OPTION_VALUE, "all-spellings", LEARNERS},
    {GROUP_INPUT, OPTION_PARTS, "names", NULL},
    {GROUP_INPUT, OPTION_VALUE, "ending, syntax", NULL},
    {GROUP_INPUT, OPTION_PARTS, "event", READERS},
    {GROUP_INPUT, OPTION_VALUE, "from, encoding", READERS},
    {GROUP_INPUT, OPTION_VALUE, "keep, ignore, initial, initial-guess, mention", READERS},
    {GROUP_OUTPUT, OPTION_VALUE, "expand", NULL},
    {GROUP_FORMULA, OPTION_VALUE, "implies, implied-by", LEARNERS ", check"},
    {GROUP_FORMULA, OPTION_VALUE, "for", LEARNERS ", check, export"},
    {GROUP_TABLE, OPTION_VALUE, "define, trace-column, label-column, loop-column, order-column",
     READERS},
    {GROUP_FORMULA, OPTION_FORMULA, "sketch", READERS},
    {GROUP_FORMULA, OPTION_VALUE, "shape, prefer, require, forbid, max-nodes, size", READERS},
    {GROUP_FORMULA, OPTION_PARTS, "operators", READERS},
    {GROUP_SEARCH, OPTION_VALUE, "expected, any, start, engine", LEARNERS},
    {GROUP_SEARCH, OPTION_VALUE, "seed", LEARNERS ", generate"},
};

const char *const GROUP_TITLES[GROUP_COUNT] = {
    [GROUP_COMMAND] = "What to do",
    [GROUP_INPUT] = "Reading traces",
    [GROUP_TABLE] = "Reading CSV and TSV",
    [GROUP_FORMULA] = "Which formulas count, and which are best",
    [GROUP_CHECKER] = "Checking answers on a model",
    [GROUP_SEARCH] = "The search and its limits",
    [GROUP_OUTPUT] = "Output",
    [GROUP_ATLAS] = "ATLAS's flags (-f or -t switches to its CSV)"};

/* The list has ", " between its words. */
static bool is_listed(const char *word, const char *list) {
    size_t length = strlen(word);
    for (; *list; list += strspn(list, ", ")) {
        if (strcspn(list, ",") == length && strncmp(list, word, length) == 0) {
            return true;
        }
        list += strcspn(list, ",");
    }
    return false;
}

static bool library_option(size_t index, option *found) {
    *found = (option){.group = GROUP_SEARCH, .action = OPTION_VALUE};
    if (!ltlearn_option(index, &found->name, &found->value, &found->help)) {
        return false;
    }
    found->setting = found->name;
    for (size_t i = 0; i < sizeof placements / sizeof *placements; i++) {
        if (is_listed(found->name, placements[i].names)) {
            found->group = placements[i].group;
            found->action = placements[i].action;
            found->commands = placements[i].commands;
            found->letter = found->action == OPTION_COUNT ? 'n' : 0;
        }
    }
    return true;
}

bool option_at(size_t index, option *found) {
    size_t own = sizeof own_options / sizeof *own_options;
    if (index >= own) {
        return library_option(index - own, found);
    }
    *found = own_options[index];
    return true;
}

bool option_by_name(const char *name, size_t length, option *found) {
    for (size_t i = 0; option_at(i, found); i++) {
        if (found->name && strncmp(found->name, name, length) == 0 && !found->name[length]) {
            return true;
        }
    }
    return false;
}

bool option_by_letter(char letter, option *found) {
    for (size_t i = 0; option_at(i, found); i++) {
        if (found->letter == letter) {
            return true;
        }
    }
    return false;
}

bool option_suits(const option *given, const char *command_name) {
    return !given->commands || is_listed(command_name, given->commands);
}

/* Whether the two differ by one letter added, dropped or changed, or by one swap of neighbours. */
static bool is_slip(const char *typed, size_t length, const char *name) {
    size_t name_length = strlen(name);
    while (length && name_length && strncasecmp(typed, name, 1) == 0) {
        typed++, name++, length--, name_length--;
    }
    while (length && name_length &&
           strncasecmp(typed + length - 1, name + name_length - 1, 1) == 0) {
        length--, name_length--;
    }
    return (length <= 1 && name_length <= 1) ||
           (length == 2 && name_length == 2 && typed[0] == name[1] && typed[1] == name[0]);
}

const char *option_suggest(const char *typed, size_t length) {
    const char *completion = NULL;
    option known;
    for (size_t i = 0; option_at(i, &known); i++) {
        if (!known.name) {
            continue;
        }
        if (is_slip(typed, length, known.name)) {
            return known.name;
        }
        if (!completion && length >= 2 && strncasecmp(typed, known.name, length) == 0) {
            completion = known.name;
        }
    }
    return completion;
}
