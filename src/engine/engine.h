/* What every engine offers to the portfolio, and the board on which they report.
 *
 * An engine works in turns. It posts formulas and bounds as it goes, so that nothing is lost when
 * budget_poll or an allocation raises. After such a fault it can only be counted and freed. Effort
 * is counted and never timed, so that a run gives the same answers every time.
 */
#ifndef LTLEARN_ENGINE_ENGINE_H
#define LTLEARN_ENGINE_ENGINE_H

#include "engine/front.h"
#include "engine/identity.h"
#include "eval/batched_sample.h"
#include "task/task.h"

#define NO_SIZE UINT64_MAX
#define UNLIMITED_EFFORT INT64_MAX

/* What is known of one task. Only the thread that gives the turns changes it. */
typedef struct board {
    arena *memory;
    task job;
    uint64_t lower;        /* proved: the best graph that is not excluded has at least this size */
    uint64_t best;         /* the best graph's size, or NO_SIZE; objectives may prefer a larger */
    uint64_t enough;       /* a turn may end once `lower` has passed this */
    unsigned sizes_begun;  /* since the search last started from the smallest */
    VEC(formula) excluded; /* the order of commuting operands aside; for the SAT engine */
    const front *kept;     /* the best graphs so far; NULL where `best` says all that is known */
    identities *apart;     /* NULL while only one answer is sought */
    VEC(syntax_graph) starts; /* need not fit, and may lack `named`; for the heuristic engine */
    /* Takes a graph that fits and meets the facts, and may lower `best`. It is only borrowed. */
    void (*found)(void *data, const syntax_graph *graph);
    /* Whether an earlier answer says as much, so that the formula is of no use. May be NULL. */
    bool (*is_covered)(void *data, const formula *f);
    void *data;
    const batched_sample *batched; /* see board_sample */
    struct board *whole; /* a board of the same sample, which keeps that for both; or NULL */
} board;

board board_new(arena *memory, const task *job,
                void (*found)(void *data, const syntax_graph *graph), void *data);

static inline void board_raise(board *b, uint64_t size) {
    b->lower = size > b->lower ? size : b->lower;
    b->sizes_begun++;
}

/* Posts a formula that fits, with equal subformulas merged, if it then beats the best within the
 * bound. */
void board_offer(board *b, const formula *f);

/* The task's sample, laid out on the first call. */
const batched_sample *board_sample(board *b);

typedef struct engine_work {
    uint64_t effort;
    uint64_t counterexamples; /* traces that it took in because a candidate failed on them */
} engine_work;

typedef struct engine {
    const char *name, *effort_unit;
    uint64_t unit_nanoseconds;        /* about what one of those takes */
    bool (*accepts)(const task *job); /* NULL if it takes every task */
    /* The state lives in the arena, and keeps the board by reference. */
    void *(*open)(arena *memory, board *b);
    /* Takes a turn. True if it has ended: nothing beats the board's best and its own last graph, or
     * the task takes any graph and there is one. */
    bool (*advance)(void *state, int64_t effort);
    /* The likely effort of the next turn, for an engine that sets this itself; else NULL.
     * UINT64_MAX says that no effort would do. */
    uint64_t (*forecast)(const void *state);
    engine_work (*work)(const void *state);
} engine;

#endif
