/* The time and memory that one problem may use, shared by all threads that work on it. */
#ifndef LTLEARN_BASE_BUDGET_H
#define LTLEARN_BASE_BUDGET_H

#include <pthread.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

#include "base/fault.h"

struct budget {
    atomic_bool interrupted;
    _Atomic double deadline; /* on clock_seconds; INFINITY for none */
    size_t memory_limit;
    atomic_size_t memory_used;
    atomic_size_t memory_peak; /* the most that was used since it was last set */
    _Atomic int64_t sat_work;  /* the solver_work of all solvers that were freed */

    /* Optional. Runs about ten times a second in the thread `owner`, and must not raise. */
    void (*tick)(void *data);
    void *tick_data;
    pthread_t owner;
    double next_tick;
};

/* Monotonic time. */
double clock_seconds(void);

/* No limits, owned by this thread. */
void budget_init(budget *limits);

/* LTLEARN_OK, or the limit that was reached. Never raises, so it suits foreign callbacks. It costs
 * one reading of the clock. NULL has no limits. */
ltlearn_result budget_state(budget *limits);

/* Raises if the budget of this thread's guard has run out. Every long loop calls it, at least
 * every 10 ms or so. */
void budget_poll(void);

enum {
    POLL_BYTES = 1 << 16
};

/* For a loop over bytes, or steps as cheap, that has gone from one offset to another: polls once in
 * every POLL_BYTES of them. */
static inline void budget_poll_between(size_t from, size_t to) {
    if ((from ^ to) >= POLL_BYTES) {
        budget_poll();
    }
}

/* The same where only the present offset is at hand. `*due` is that of the next poll. */
static inline void budget_poll_at(size_t at, size_t *due) {
    if (at >= *due) {
        *due = at + POLL_BYTES;
        budget_poll();
    }
}

/* Counts memory against the limit; false, with nothing counted, if it does not fit. */
bool budget_reserve(budget *limits, size_t bytes);
void budget_release(budget *limits, size_t bytes);

/* The bytes that can still be reserved. */
size_t budget_room(const budget *limits);

noreturn void budget_raise_memory(const budget *limits);

#endif
