/* A temporary folder, and other programs that run on files in it under a problem's limits. */
#ifndef LTLEARN_CLI_WORKSHOP_H
#define LTLEARN_CLI_WORKSHOP_H

#include <ltlearn.h>

/* Start one with the problem. Each function that fails returns false or NULL, and leaves a message
 * in `text`. */
typedef struct workshop {
    ltlearn_problem *problem;
    char *folder; /* NULL until it is needed */
    char *text;   /* the last that was read or said */
    size_t length;
    bool is_stopped; /* a limit has ended a program */
} workshop;

/* Makes this the text. Returns false. */
__attribute__((format(printf, 2, 3))) bool workshop_say(workshop *w, const char *format, ...);

/* The path of a file in the folder. The caller frees it. */
char *workshop_path(workshop *w, const char *name);

__attribute__((format(printf, 3, 4))) bool workshop_write(workshop *w, const char *name,
                                                          const char *format, ...);

/* Makes a file's content the text. */
bool workshop_read(workshop *w, const char *name);

typedef struct command_run {
    const char *title;  /* for messages */
    char *const *words; /* up to a NULL; the first is sought in PATH */
    /* The user's command starts in the present folder, has a standard error of its own, and says
     * last what went wrong. Spin's tools start in the workshop's, and say that first. */
    bool is_users;
    int status; /* set to its exit status */
} command_run;

/* Runs it with no input until it ends, and makes its output the text. False if it could not start,
 * was killed, printed too much or met a limit. No process that it started outlives it, unless that
 * has left its process group. */
bool workshop_run(workshop *w, command_run *run);

/* Says that the command has failed, and quotes some of what it printed. Returns false. */
bool workshop_blame(workshop *w, const command_run *run, const char *fault);

/* Deletes the folder. */
void workshop_close(workshop *w);

#endif
