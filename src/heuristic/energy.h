/* What annealing minimises: a price for each trace that is wrong, for each unit of each cost, and
 * for each tuple that is in the way of a fact. Prices rise for what stays wrong, as in the clause
 * weighting of local search for SAT, and fall while the formula fits. */
#ifndef LTLEARN_HEURISTIC_ENERGY_H
#define LTLEARN_HEURISTIC_ENERGY_H

#include "base/random.h"
#include "constraint/score.h"
#include "engine/engine.h"
#include "heuristic/layout.h"

enum {
    SYMBOL_PRICE = 256 /* of one unit of size */
};

/* A formula, as it was judged. */
typedef struct appraisal {
    tree *root;
    uint64_t *wrong; /* a row */
    int64_t *costs;
    int64_t violation; /* of the facts and the bound; and 1 for a formula that is listed already */
    int64_t error_energy, syntax_energy;
} appraisal;

/* Start one with the first four fields, and then call tariff_open. */
typedef struct tariff {
    const board *known;
    layout *graphs;
    scorer *score;            /* NULL without rules */
    const trace_batch *batch; /* whose weights are the traces' repeats */
    trace_batch priced;       /* the same, with `prices` as its weights */
    uint32_t *prices;
    const uint64_t *no_lanes;
    int64_t *level_prices, violation_price;
    int64_t bump;
} tariff;

/* Draws the prices. They start higher if the round is to keep much of a known formula. */
void tariff_open(tariff *t, rng *dice, bool is_polishing);

appraisal appraisal_new(const tariff *t);

/* Sets the wrong traces and their energy, going by those of `known`. False, perhaps early, if that
 * exceeds `most`. */
bool tariff_classify(const tariff *t, appraisal *a, const appraisal *known, int64_t most);

/* Likewise sets the rest. */
bool tariff_appraise(const tariff *t, appraisal *a, int64_t most);

/* The weight of the wrong traces. */
uint64_t tariff_errors(const tariff *t, const appraisal *a);

/* Moves the prices one step, and with them the energies of the present formula. */
void tariff_adjust(tariff *t, appraisal *now, bool fits);

typedef struct range {
    int64_t low, high; /* positive */
} range;

/* Evenly on a logarithmic scale. It may pass the upper end a little. */
int64_t draw_from(rng *dice, range within);

#endif
