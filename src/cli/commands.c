#include "commands.h"

#include <string.h>

/* The first is the default. */
static const command commands[] = {
    {"learn", "[learn] TASK... [options]",
     "learn the best formula that holds on every positive trace and on no negative one",
     learn_command},
    {"check", "check TASK... --formula F [--explain] [--line N] [options]",
     "list the traces that a formula misclassifies, and test it against the constraints",
     check_command},
    {"repair", "repair TASK... --formula F [--nearest] [options]",
     "change F so that it fits the traces, and keep as much of it as possible", repair_command},
    {"weaken", "weaken TASK... --formula 'G(A -> C) & ...' [options]",
     "add as little as possible to antecedents and consequents, so that the invariants fit",
     weaken_command},
    {"mine", "mine TASK... --sketch S | --pattern NAME [options]",
     "list every way to fill the holes with propositions that holds on the traces", mine_command},
    {"compare", "compare F G [--ending finite] [options]",
     "decide whether F is equivalent to G, stronger, weaker or incomparable, and show why",
     compare_command},
    {"generate", "generate --formula F [--positives N] [--negatives N] [options]",
     "write a seeded sample of distinct random traces that F labels", generate_command},
    {"export", "export TASK --to alloy|wcnf|wcnf2022 [--decode FILE] [options]",
     "write the task for Alloy or a MaxSAT solver, or read that solver's model back",
     export_command},
    {"convert", "convert TASK --to sample|trace|json|csv [-o FILE] [options]",
     "write the task's sample in another format", convert_command},
};

const command *command_at(size_t index) {
    return index < sizeof commands / sizeof *commands ? &commands[index] : NULL;
}

const command *command_by_name(const char *name) {
    for (size_t i = 0; command_at(i); i++) {
        if (strcmp(commands[i].name, name) == 0) {
            return &commands[i];
        }
    }
    return NULL;
}
