/* The command line, parsed and checked. */
#ifndef LTLEARN_CLI_ARGUMENTS_H
#define LTLEARN_CLI_ARGUMENTS_H

#include <ltlearn.h>

typedef struct named_value {
    const char *name;
    const char *value;
    bool is_setting; /* for the library too */
} named_value;

typedef struct class_source {
    bool positive;
    const char *path;
} class_source;

/* The lists keep the order of the command line, and their strings are those of argv. */
typedef struct arguments {
    const char **operands;
    size_t operand_count;
    named_value *values;
    size_t value_count;
    class_source *classes; /* --positive and --negative */
    size_t class_count;
    size_t count;       /* -n, or 0 without it */
    const char *syntax; /* --format, or else --for, or else "infix" */
    bool json;
    bool atlas; /* -f or -t */
} arguments;

/* The place of the first word before any `--` that is neither an option nor its value; or `count`.
 */
size_t arguments_first_operand(size_t count, char **words);

/* Whether the command takes every long option among the words. */
bool arguments_suit(const char *command_name, size_t count, char **words);

/* Parses the words after the command's name. False after reporting a usage error.
 * Call arguments_free either way. */
bool arguments_parse(arguments *parsed, const char *command_name, size_t count, char **words);
void arguments_free(arguments *parsed);

/* Gives the library's options to a problem. */
ltlearn_result arguments_configure(const arguments *parsed, ltlearn_problem *problem);

/* The last value of the option with this long name, or NULL. It is "true" if it takes none. */
const char *arguments_value(const arguments *parsed, const char *name);

/* Whether the option with this long name was given. */
bool arguments_flag(const arguments *parsed, const char *name);

/* The whole number from 1 up that a value spells, or else 0. */
size_t positive_number(const char *text);

#endif
