/* A formula's rules: as lines of output, in JSON, and under an answer on a terminal. */
#ifndef LTLEARN_CLI_RULES_H
#define LTLEARN_CLI_RULES_H

#include "job.h"

/* Whether the command line has --format rules. */
bool rules_are_chosen(const arguments *given);

/* Writes a formula's text, and ends the line. With --format rules, each further line gets the
 * task's label and `indent` spaces. */
void rules_print_text(const job *task, FILE *out, const char *text, int indent);

/* Adds "rules" to the task's JSON object. False if they cannot be had: see ltlearn_message. */
bool rules_add_json(const job *task, const ltlearn_formula *formula);

/* Lists the rules on the error stream, if that is a terminal and they say more than the formula in
 * infix. */
void rules_remark(job *task, const ltlearn_formula *formula);

#endif
