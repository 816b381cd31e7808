/* Formulas from which rounds of annealing may start. It changes only between epochs. */
#ifndef LTLEARN_HEURISTIC_ARCHIVE_H
#define LTLEARN_HEURISTIC_ARCHIVE_H

#include "base/random.h"
#include "engine/engine.h"

enum {
    LARGE_GRAPH = 100 /* nodes; one with more has mostly memorised the sample */
};

/* Start one with archive_open, and do not move it. */
typedef struct archive {
    const board *known;
    front elite;  /* the cheapest graphs that fit, of different spellings */
    front stones; /* stepping stones: costs against the distance from a fit */
    VEC(syntax_graph) covers;
    task elite_job, stone_job; /* which say what those fronts keep */
} archive;

void archive_open(archive *a, arena *memory, const board *known);

/* An empty front of stepping stones. */
front archive_new_stones(const archive *a, arena *memory);

/* Takes what is of use of the graphs that fit, and of the stones. */
void archive_take(archive *a, const front *fitting, const front *stones);

/* For when the batch has changed, on which their errors were counted. */
void archive_drop_stones(archive *a);

/* NULL to start afresh. */
const syntax_graph *archive_draw(const archive *a, rng *dice);

/* The errors that a round should aim for, of which so many are unavoidable. */
uint64_t archive_draw_target(const archive *a, rng *dice, uint64_t unavoidable);

#endif
