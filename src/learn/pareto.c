/* The Pareto front of cost against errors, by the epsilon-constraint method.
 *
 * Each run seeks the best formula with fewer errors than the last one found. That one is held back
 * meanwhile: it is replaced if the run finds one that costs no more, and is otherwise proved to
 * have the fewest errors for its cost. Allowing fewer errors only removes formulas, so a lower
 * bound on the size lasts from one run to the next. */
#include "learn/strategy.h"

typedef struct {
    portfolio *p;
    solution *held; /* found but not yet given, or NULL */
    bool has_ended;
} front;

static void *open_front(arena *kept, portfolio *p) {
    return arena_copy(kept, &(front){.p = p}, 1, sizeof(front));
}

static solution *release(front *f) {
    solution *due = f->held;
    f->held = NULL;
    return due;
}

/* Holds the incumbent in place of the one before, and returns that unless it is now dominated. */
static solution *hold_incumbent(front *f, bool is_optimal) {
    incumbent *known = &f->p->known;
    if (known->best) {
        solution_verify(known->best, &known->main.job);
    }
    solution *earlier = f->held;
    f->held = incumbent_take(known, is_optimal);
    f->has_ended = !is_optimal || !f->held || !f->held->errors;
    if (earlier && f->held &&
        !costs_are_less(earlier->costs, f->held->costs, earlier->cost_count)) {
        solution_free(earlier);
        return NULL;
    }
    return earlier;
}

static solution *next_point(void *state) {
    front *f = state;
    solution *due = NULL;
    while (!due && !f->has_ended) {
        task job = f->p->known.main.job;
        if (portfolio_run(f->p, f->held && !task_has_objectives(&job) ? f->held->size : NO_SIZE) ==
            RUN_PAUSED) {
            return release(f);
        }
        due = hold_incumbent(f, true);
        if (!f->has_ended) {
            job.max_errors = f->held->errors - 1;
            portfolio_restart(f->p, &job);
        }
    }
    return due ? due : release(f);
}

static solution *salvage_points(void *state) {
    front *f = state;
    solution *due = NULL;
    if (!f->has_ended) {
        if (f->held) {
            f->held->is_optimal = false;
        }
        due = hold_incumbent(f, false);
    }
    return due ? due : release(f);
}

const strategy PARETO_FRONT = {SKIP_NONE, open_front, next_point, salvage_points};
