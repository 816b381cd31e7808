/* The commands. Each has a row in the table of commands.c. */
#ifndef LTLEARN_CLI_COMMANDS_H
#define LTLEARN_CLI_COMMANDS_H

#include "arguments.h"
#include "status.h"

typedef struct command {
    const char *name;
    const char *usage; /* what follows "ltlearn " in --help */
    const char *summary;
    exit_status (*run)(const arguments *given);
} command;

exit_status learn_command(const arguments *given);
exit_status check_command(const arguments *given);
exit_status repair_command(const arguments *given);
exit_status weaken_command(const arguments *given);
exit_status mine_command(const arguments *given);
exit_status compare_command(const arguments *given);
exit_status generate_command(const arguments *given);
exit_status export_command(const arguments *given);
exit_status convert_command(const arguments *given);

/* The command with this index, counted from 0, or with this name; NULL if there is none. */
const command *command_at(size_t index);
const command *command_by_name(const char *name);

#endif
