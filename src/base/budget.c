#include "base/budget.h"

#include <math.h>
#include <stdint.h>
#include <time.h>

static const double TICK_SECONDS = 0.1;

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void budget_init(budget *limits) {
    *limits = (budget){.deadline = INFINITY, .memory_limit = SIZE_MAX, .owner = pthread_self()};
}

ltlearn_result budget_state(budget *limits) {
    if (!limits) {
        return LTLEARN_OK;
    }
    double now = clock_seconds();
    if (limits->tick && pthread_equal(limits->owner, pthread_self()) && now >= limits->next_tick) {
        limits->next_tick = now + TICK_SECONDS;
        limits->tick(limits->tick_data);
    }
    if (limits->interrupted) {
        return LTLEARN_INTERRUPTED;
    }
    return now >= limits->deadline ? LTLEARN_TIMED_OUT : LTLEARN_OK;
}

void budget_poll(void) {
    ltlearn_result state = budget_state(fault_budget());
    if (state != LTLEARN_OK) {
        fault_raise(state, "%s",
                    state == LTLEARN_TIMED_OUT ? "the time limit was reached" : "interrupted");
    }
}

bool budget_reserve(budget *limits, size_t bytes) {
    if (!limits) {
        return true;
    }
    size_t used = limits->memory_used;
    do {
        if (used > limits->memory_limit || bytes > limits->memory_limit - used) {
            return false;
        }
    } while (!atomic_compare_exchange_weak(&limits->memory_used, &used, used + bytes));
    size_t peak = limits->memory_peak;
    while (peak < used + bytes &&
           !atomic_compare_exchange_weak(&limits->memory_peak, &peak, used + bytes)) {
    }
    return true;
}

void budget_release(budget *limits, size_t bytes) {
    if (limits) {
        limits->memory_used -= bytes;
    }
}

size_t budget_room(const budget *limits) {
    if (!limits) {
        return SIZE_MAX;
    }
    size_t used = limits->memory_used;
    return used < limits->memory_limit ? limits->memory_limit - used : 0;
}

void budget_raise_memory(const budget *limits) {
    fault_raise(LTLEARN_NO_MEMORY, "the memory limit of %zu MB was reached",
                limits->memory_limit >> 20);
}
