/* The engines, as members of a portfolio: opened on demand, and metered. */
#ifndef LTLEARN_LEARN_MEMBER_H
#define LTLEARN_LEARN_MEMBER_H

#include "engine/engine.h"

typedef enum engine_id {
    ENGINE_SEARCH,
    ENGINE_HEURISTIC,
    ENGINE_SAT,
    ENGINE_ENUMERATION,
    ENGINE_STRUCTURE,
    ENGINE_COUNT,
    NO_ENGINE = ENGINE_COUNT
} engine_id;

extern const engine *const ENGINES[ENGINE_COUNT];

/* Start one with the first three fields. */
typedef struct member {
    const engine *kind;
    ltlearn_engine_stats *stats;
    arena *home; /* the parent of its memory; NULL for the board's */
    arena *memory;
    void *state;         /* NULL while it is closed */
    engine_work counted; /* of that state */
    size_t bytes;        /* that it holds between turns */
    bool has_ended;      /* in its last turn */
} member;

/* Gives the engine a turn, and first opens it on the board if need be. A fault is returned and not
 * raised; the member must then be closed. */
ltlearn_result member_advance(member *m, board *b, int64_t effort, fault *caught);

/* Likewise runs other work on the member's account. */
ltlearn_result member_meter(member *m, guarded_work *work, void *data, fault *caught);

/* 0 while it is closed, and for an engine that makes no forecast. */
uint64_t member_forecast(const member *m);

/* Frees its memory. The next turn starts afresh. */
void member_close(member *m);

#endif
