/* Greedy covers from ever larger banks, now and then. They fit any sample, at whatever size. */
#ifndef LTLEARN_HEURISTIC_COVERS_H
#define LTLEARN_HEURISTIC_COVERS_H

#include "heuristic/training.h"
#include "search/cegis.h"

/* Start one with the first two fields, and do not move it. */
typedef struct cover_maker {
    arena *memory;
    const training *data;
    task job;
    cegis_loop *loop;
    size_t bank_size;
    uint64_t next; /* the engine's effort at which it is due again */
} cover_maker;

/* `effort` is the engine's so far. */
bool covers_are_due(const cover_maker *c, const board *b, uint64_t effort);

/* Sets a conjunction of disjunctions and the reverse; either may be left with no node. They live in
 * the maker's memory. Returns the effort that it took, about as much again at most for each. */
uint64_t covers_make(cover_maker *c, const board *b, uint64_t effort, formula made[2]);

#endif
