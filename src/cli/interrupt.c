#include "interrupt.h"

#include <sched.h>
#include <signal.h>
#include <stdatomic.h>

static _Atomic(ltlearn_problem *) watched[MOST_WORKERS];
static atomic_bool received;
static atomic_int running_handlers;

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

static void on_signal(int number) {
    (void)number;
    interrupt_all();
}

static void handle_with(void (*handler)(int)) {
    static const int signals[] = {SIGINT, SIGTERM};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        struct sigaction action;
        if (sigaction(signals[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action.sa_handler = handler;
            action.sa_flags = SA_RESTART;
            sigaction(signals[i], &action, NULL);
        }
    }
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
