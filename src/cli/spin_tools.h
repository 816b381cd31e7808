/* Running Spin and its tools on the model of --holds-on, with the options that the user passes on.
 */
#ifndef LTLEARN_CLI_SPIN_TOOLS_H
#define LTLEARN_CLI_SPIN_TOOLS_H

#include "arguments.h"
#include "workshop.h"

/* Start one with the first three fields, and free `words` at the end. */
typedef struct spin_tools {
    workshop *w;
    const arguments *given;
    bool has_locals; /* which statement merging and partial order reduction would hide */
    char **words;    /* of the next command */
    size_t count;
} spin_tools;

typedef enum word_selection {
    ALL_WORDS,
    DEFINITIONS,
    OTHER_WORDS
} word_selection;

/* Each adds to the next command. A list has blanks between its words. */
void tools_add(spin_tools *t, const char *list);
void tools_add_number(spin_tools *t, const char *flag, size_t number);
void tools_add_options(spin_tools *t, const char *name, word_selection which);

/* Whether a word of the command, from this one on, starts so. */
bool tools_have_word(const spin_tools *t, size_t from, const char *start);

/* Runs the command, and starts the next. Like those that follow, it fails as a workshop does. */
bool tools_run(spin_tools *t, const char *title);

/* Writes the file that Spin gets: the model, and for a formula that is not NULL its claims. Only a
 * cycle refutes the claim `ltlearn`, and a bad prefix may refute `ltlearn_plain`. */
bool tools_wrap_model(spin_tools *t, const char *formula);

/* Runs Spin on that file. */
bool tools_run_spin(spin_tools *t, const char *flags);

/* Spin never prints the initial state before a replay, but it does after one of no steps. */
bool tools_list_initial_state(spin_tools *t);

#endif
