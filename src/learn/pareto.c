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
    bool has_ended; /* the proofs have */
} sweep;

static void *open_front(arena *kept, portfolio *p) {
    return arena_copy(kept, &(sweep){.p = p}, 1, sizeof(sweep));
}

static solution *release(sweep *f) {
    solution *due = f->held;
    f->held = NULL;
    return due;
}

/* Holds the incumbent in place of the one before, and returns that unless it is now dominated. */
static solution *hold_incumbent(sweep *f, bool is_optimal) {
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
    sweep *f = state;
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

/* The rest of the front, as far as it is known. */
static solution *salvage_points(void *state) {
    sweep *f = state;
    if (!f->has_ended && f->held) {
        f->held->is_optimal = false;
    }
    f->has_ended = true;
    solution *due = NULL;
    while (!due && f->p->known.best) {
        due = hold_incumbent(f, false);
    }
    return due ? due : release(f);
}

const strategy PARETO_FRONT = {SKIP_NONE, open_front, next_point, salvage_points};
