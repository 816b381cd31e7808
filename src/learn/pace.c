#include "learn/pace.h"

#include <math.h>

static const double MILLISECOND = 1e6;
static const double SECOND = 1e9;

static const double LEAST_TURN = 2 * MILLISECOND;
static const double LONGEST_TURN = 2 * SECOND;
static const double PATIENCE =
    4 * SECOND; /* without a gain, beyond half as long again as it took */

/* Forecasts of a proof. The last two are far beyond the default minute, since forecasts are rough.
 */
static const double QUICK_PROOF = 4 * SECOND;
static const double LONG_PROOF = 200 * SECOND;
static const double HOPELESS_PROOF = 600 * SECOND;

/* Most small tasks are settled within this, and the SAT engine's growth shows only after that. */
static const double QUICK_START = 100 * MILLISECOND;
static const double TELLING_SAT_EFFORT = 5 * SECOND;

static double within(double value, double least, double most) {
    return value < least ? least : value > most ? most : value;
}

void pace_exact_turn(pace *p, uint64_t effort, uint64_t lower, bool sets_pace) {
    p->exact += effort;
    p->proving += sets_pace ? effort : 0;
    if (lower > p->lower) {
        p->marks[1] = p->marks[0];
        p->marks[0] = p->proving;
    }
    p->lower = lower;
}

/* The effort that the whole proof is likely to take. */
static double forecast(const pace *p, outlook ahead) {
    double total = (double)(p->proving + ahead.next) + 1;
    double growth =
        within((double)p->marks[0] / ((double)p->marks[1] + 1), ahead.is_steady ? 3 : 1.5, 8);
    for (uint64_t size = 1; size < ahead.gap && size < 64; size++) {
        total *= growth;
    }
    return total;
}

static bool has_waited(const pace *p, double patience) {
    return (double)p->heuristic > 1.5 * (double)p->last_gain + fmin(patience, PATIENCE);
}

bool pace_has_stalled(const pace *p) {
    return has_waited(p, PATIENCE);
}

bool pace_has_had_enough(const pace *p, uint64_t steps) {
    return has_waited(p, 20 * (double)p->exact + 0.05 * MILLISECOND * (double)steps);
}

bool pace_is_hopeless(const pace *p, outlook ahead) {
    return forecast(p, ahead) > HOPELESS_PROOF &&
           (ahead.is_steady || (double)p->exact > TELLING_SAT_EFFORT);
}

/* The heuristic's effort for each unit of the exact engines'. */
static double ratio(const pace *p, outlook ahead) {
    double proof = forecast(p, ahead);
    if (ahead.any || (ahead.is_heavy && !has_waited(p, PATIENCE / 4))) {
        return 4;
    }
    if (proof < QUICK_PROOF) {
        return ahead.has_formula ? 0.1 : 0.25;
    }
    if (!ahead.has_formula) {
        return (double)(p->exact + ahead.next) < QUICK_START ? 0.25 : pace_has_stalled(p) ? 0.5 : 3;
    }
    if (proof < LONG_PROOF || !ahead.is_steady) {
        return has_waited(p, ahead.is_steady ? PATIENCE / 4 : PATIENCE) ? 0.1 : 1;
    }
    return pace_has_stalled(p) ? 2 : 12;
}

uint64_t pace_longest_turn(const pace *p) {
    return (uint64_t)fmin(LEAST_TURN + (double)p->heuristic / 4, LONGEST_TURN);
}

uint64_t pace_share(const pace *p, outlook ahead) {
    double planned = (double)(p->exact + ahead.next);
    double due = (planned - (double)p->repaid) * ratio(p, ahead);
    double longest = (double)pace_longest_turn(p);
    return due < LEAST_TURN || due < longest / 4 ? 0 : (uint64_t)within(due, 0, longest);
}

void pace_heuristic_turn(pace *p, outlook ahead, uint64_t effort) {
    p->repaid += (uint64_t)((double)effort / ratio(p, ahead));
    p->heuristic += effort;
}

void pace_postpone(pace *p, outlook ahead) {
    p->repaid = 2 * (p->exact + ahead.next);
}
