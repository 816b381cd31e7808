/* Every option that the command line takes: the program's own, then the library's. */
#ifndef LTLEARN_CLI_OPTIONS_H
#define LTLEARN_CLI_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum option_action {
    OPTION_VALUE,   /* kept in order; for arguments_value, the last one wins */
    OPTION_FORMULA, /* the same, but a second is refused: it is more likely meant to be added */
    OPTION_PARTS,   /* the same, but a second gets a warning that shows how to join them */
    OPTION_FORMAT,
    OPTION_POSITIVE,
    OPTION_NEGATIVE,
    OPTION_COUNT,
    OPTION_JSON,
    OPTION_ATLAS_TASK,
    OPTION_ATLAS_SOLVER
} option_action;

/* The sections of --help, in order. */
typedef enum option_group {
    GROUP_COMMAND,
    GROUP_INPUT,
    GROUP_TABLE,
    GROUP_FORMULA,
    GROUP_CHECKER,
    GROUP_SEARCH,
    GROUP_OUTPUT,
    GROUP_ATLAS,
    GROUP_COUNT
} option_group;

typedef struct option {
    option_group group;
    option_action action;
    char letter;       /* the short form, or 0 */
    const char *name;  /* the long form without its dashes, or NULL */
    const char *value; /* what it takes, or NULL for nothing */
    const char *help;
    const char *setting;  /* the name under which the value goes to ltlearn_set, or NULL */
    const char *commands; /* those that take it, with ", " between; NULL for all */
} option;

/* The option with this index, counted from 0; false past the last. */
bool option_at(size_t index, option *found);

extern const char *const GROUP_TITLES[GROUP_COUNT];

/* Look-ups; false if there is no such option. `name` need not end after `length` bytes. */
bool option_by_name(const char *name, size_t length, option *found);
bool option_by_letter(char letter, option *found);

bool option_suits(const option *given, const char *command_name);

/* The long name that `typed` is a slip of the hand for, or the start of; otherwise NULL. */
const char *option_suggest(const char *typed, size_t length);

#endif
