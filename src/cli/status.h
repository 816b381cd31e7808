/* The program's exit statuses, and the errors that belong to no task. */
#ifndef LTLEARN_CLI_STATUS_H
#define LTLEARN_CLI_STATUS_H

#include <ltlearn.h>

typedef enum exit_status {
    STATUS_SUCCESS = 0,
    STATUS_UNSAT = 1,
    STATUS_ERROR = 2,
    STATUS_UNKNOWN = 3
} exit_status;

/* The status of two tasks together: an error outranks unknown, then unsat, then success. */
exit_status status_combine(exit_status a, exit_status b);

/* STATUS_UNKNOWN for a limit or an interrupt, and otherwise STATUS_ERROR. */
exit_status status_of_failure(ltlearn_result failure);

/* Prints "ltlearn: " and a line on standard error. Returns false, for `return complain(...)`. */
__attribute__((format(printf, 1, 2))) bool complain(const char *format, ...);

/* For a complaint: "a, b or c", from a function that gives NULL past the last name. */
typedef struct choices {
    char text[256];
} choices;
choices choices_of(const char *(*name_at)(size_t index));

/* Flushes standard output. False if anything written to it was lost, which is reported once. */
bool output_is_intact(void);

/* Returns what an allocation gave; if that is NULL, ends the program with an error. */
void *allocated(void *memory);

#endif
