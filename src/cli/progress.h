/* The line on a terminal that shows the time so far, and the work or the best formula. */
#ifndef LTLEARN_CLI_PROGRESS_H
#define LTLEARN_CLI_PROGRESS_H

#include <ltlearn.h>
#include <stdio.h>

typedef struct progress_line {
    FILE *terminal;       /* NULL where no progress is shown */
    const char *activity; /* as in "reading"; NULL for learning */
    bool visible;
} progress_line;

/* A line on this stream, if it is a terminal that can erase one. */
progress_line progress_on(FILE *stream);

/* Redraws the line, cut to the terminal's width. `label` names the task, or is NULL. */
void progress_show(progress_line *line, const char *label, const ltlearn_answer *so_far);

/* Erases the line if it is there. */
void progress_clear(progress_line *line);

/* The width of the stream's terminal, or else `usual`. */
size_t terminal_columns(FILE *stream, size_t usual);

#endif
