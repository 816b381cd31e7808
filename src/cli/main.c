#include "commands.h"
#include "help.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* `named` is NULL where the command line names no command. */
static exit_status dispatch(const command *named, const arguments *given) {
    if (arguments_flag(given, "help")) {
        help_print(named);
        return STATUS_SUCCESS;
    }
    if (arguments_flag(given, "version")) {
        printf("ltlearn %s\n", ltlearn_version());
        return STATUS_SUCCESS;
    }
    return (named ? named : command_at(0))->run(given);
}

/* Moves the command's name to the front, if there is one. After an option, the name of a file or a
 * folder is a task, unless some option is not for learning. */
static const command *take_command(size_t count, char **words) {
    size_t at = arguments_first_operand(count, words);
    const command *named = at < count ? command_by_name(words[at]) : NULL;
    if (!named || (at > 0 && access(words[at], F_OK) == 0 &&
                   arguments_suit(command_at(0)->name, count, words))) {
        return NULL;
    }
    char *name = words[at];
    memmove(words + 1, words, at * sizeof *words);
    words[0] = name;
    return named;
}

int main(int argc, char **argv) {
    /* A line is built from several pieces, and should reach the reader as one. */
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    /* A closed pipe or a file past its size limit then fails the write, which is reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    const command *named = argc > 1 ? take_command((size_t)argc - 1, argv + 1) : NULL;
    int first = named ? 2 : 1;
    const command *chosen = named ? named : command_at(0);
    arguments given;
    exit_status status = STATUS_ERROR;
    if (arguments_parse(&given, chosen->name, argc > first ? (size_t)(argc - first) : 0,
                        argv + first)) {
        status = dispatch(named, &given);
    }
    arguments_free(&given);
    return (int)(output_is_intact() ? status : STATUS_ERROR);
}
