/* Telling a file's format from its content. docs/reference/formats.md gives the rules. */
#ifndef LTLEARN_FORMAT_DETECT_H
#define LTLEARN_FORMAT_DETECT_H

#include "format/format.h"

typedef struct format_guess {
    task_format format;
    bool doubtful; /* an event log could look the same */
} format_guess;

/* A damaged file gets the format that it comes nearest to, whose reader then names the fault.
 * Raises for a file that is empty or like no format. */
format_guess detect_format(const reader *r);

#endif
