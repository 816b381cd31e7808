/* An answer and the traces that it misclassifies, written for people or as JSON. */
#ifndef LTLEARN_CLI_ANSWER_H
#define LTLEARN_CLI_ANSWER_H

#include "job.h"

exit_status answer_exit_status(const ltlearn_answer *answer);

size_t answer_error_count(const ltlearn_answer *answer);

/* That of --format, but infix for the rules in JSON, which has a field for them. */
const char *chosen_syntax(const arguments *given);

/* ltlearn_formula_text, with a note where the text has definitions. */
const char *answer_text(job *task, const ltlearn_formula *formula, const char *syntax);

/* Writes the status, with size, errors, time and reason, as a line of the error stream, and below
 * it what the answer lists. */
void answer_print_status(job *task, const ltlearn_answer *answer);

/* Writes a formula's text in the chosen syntax. Where that is NULL, since the syntax was refused,
 * the formula goes to the error stream in infix. An empty line parts two formulas' rules. */
void answer_print_formula(job *task, const ltlearn_formula *formula, const char *text);

/* Writes the formula and its status, or with --json one object. False if the formula could only be
 * given in another syntax than the chosen one: see ltlearn_message. */
bool answer_print(job *task, const ltlearn_answer *answer);

/* For two successive answers of a tradeoff, writes the rows of the sizes that gain nothing. */
void answer_print_sizes_between(job *task, const ltlearn_answer *earlier,
                                const ltlearn_answer *later);

/* job_fail, and with --json an object for a task that a limit stopped. That ends with `members`,
 * which is NO_LOWER_BOUND where a formula was sought, and otherwise "". */
exit_status answer_fail(job *task, ltlearn_result failure, const char *members);
#define NO_LOWER_BOUND ", \"lower_bound\": 0"

/* Writes a line such as "a.sample:7: positive trace rejected". */
void misclassified_print(FILE *out, const ltlearn_problem *problem, size_t number);

/* Adds "errors" and "misclassified" to the task's JSON object. */
void misclassified_add_json(const job *task, const size_t *wrong, size_t count);

#endif
