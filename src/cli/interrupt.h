/* Turning Ctrl-C and SIGTERM into ltlearn_interrupt, so that the best formula is not lost. */
#ifndef LTLEARN_CLI_INTERRUPT_H
#define LTLEARN_CLI_INTERRUPT_H

#include <ltlearn.h>

enum {
    MOST_WORKERS = 1024
};

/* From now on the signals interrupt this problem, at once if one has come already. One that is
 * ignored stays ignored. A worker watches one problem at a time. */
void interrupt_watch(size_t worker, ltlearn_problem *problem);

/* Lets go of the worker's problem, which may then be freed. */
void interrupt_unwatch(size_t worker);

/* Treats SIGHUP and SIGQUIT alike, which would not reach a checker's process group. Call it first.
 */
void interrupt_include_hangups(void);

/* Catches the signals even while no problem is watched. */
void interrupt_catch(void);

/* The signals end the program again, unless one has come already and the program is winding up. */
void interrupt_release(void);

/* Interrupts every problem that is watched, now or later, as a signal does. */
void interrupt_all(void);

bool interrupt_received(void);

#endif
