#include "interrupt.h"

#include <errno.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/time.h>
#include <unistd.h>

enum {
    READER_MICROSECONDS = 700000 /* that the reader of a full pipe gets after a signal */
};

static atomic_int last_signal;
static _Atomic(ltlearn_problem *) watched[MOST_WORKERS];
static atomic_bool received;
static atomic_int running_handlers;
static bool includes_hangups;

void interrupt_all(void) {
    running_handlers++;
    received = true;
    for (size_t worker = 0; worker < MOST_WORKERS; worker++) {
        ltlearn_problem *problem = watched[worker];
        if (problem) {
            ltlearn_interrupt(problem);
        }
    }
    running_handlers--;
}

static bool is_blocked(int descriptor) {
    return poll(&(struct pollfd){descriptor, POLLOUT, 0}, 1, 0) == 0;
}

/* Winding up cannot end while nobody reads the output, so the signal then has its usual effect. */
static void on_alarm(int number) {
    (void)number;
    int saved = errno;
    if (is_blocked(STDOUT_FILENO) || is_blocked(STDERR_FILENO)) {
        signal(last_signal, SIG_DFL);
        kill(getpid(), last_signal);
    }
    errno = saved;
}

static void on_signal(int number) {
    int saved = errno;
    if (!atomic_exchange(&last_signal, number)) {
        struct timeval pause = {.tv_usec = READER_MICROSECONDS};
        sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm, .sa_flags = SA_RESTART},
                  NULL);
        setitimer(ITIMER_REAL, &(struct itimerval){pause, pause}, NULL);
    }
    interrupt_all();
    errno = saved;
}

static void handle_with(void (*handler)(int)) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    for (size_t i = 0; i < (includes_hangups ? 4U : 2U); i++) {
        struct sigaction action;
        if (sigaction(signals[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action.sa_handler = handler;
            action.sa_flags = SA_RESTART;
            sigaction(signals[i], &action, NULL);
        }
    }
}

void interrupt_include_hangups(void) {
    includes_hangups = true;
}

void interrupt_catch(void) {
    handle_with(on_signal);
}

void interrupt_release(void) {
    if (!received) {
        handle_with(SIG_DFL);
    }
}

void interrupt_watch(size_t worker, ltlearn_problem *problem) {
    watched[worker] = problem;
    interrupt_catch();
    if (received) {
        ltlearn_interrupt(problem);
    }
}

void interrupt_unwatch(size_t worker) {
    watched[worker] = NULL;
    /* A handler in another thread may still hold the problem. */
    while (running_handlers > 0) {
        sched_yield();
    }
}

bool interrupt_received(void) {
    return received;
}
