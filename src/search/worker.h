/* A query is one search for a formula of one weight on one batch; a worker is one thread's part.
 *
 * Every worker goes through the top of the search in the same order, numbering the pieces of work
 * that it passes, and does those for which it draws the ticket. The formula with the lowest ticket
 * wins, so the result does not depend on the number of threads.
 */
#ifndef LTLEARN_SEARCH_WORKER_H
#define LTLEARN_SEARCH_WORKER_H

#include <stdatomic.h>

#include "search/bank.h"
#include "search/effort.h"
#include "search/memo.h"
#include "search/pruning.h"
#include "search/screening_mode.h"
#include "search/shortlist.h"

#define NO_TICKET UINT64_MAX

/* A step that was taken, and the one before it. */
typedef struct trail {
    const struct trail *before;
    step_kind kind;
    const entry *sibling;
    const uint64_t *signature; /* the sibling's */
    uint64_t rank;             /* orders the binary steps from one demand */
} trail;

typedef struct batch_query {
    const trace_batch *batch;
    const grammar *language;
    const pruning *rules;
    const uint64_t *demand; /* on the root */

    uint64_t size_limit; /* only a formula that is smaller in the grammar's measure counts */
    screening_mode screening;
    memo *visited; /* NULL where equal demands do not mean equal prospects */
    _Atomic uint64_t next_ticket, winner;
} batch_query;

/* The working space for one depth of the descent. */
typedef struct frame {
    struct frame *deeper;
    uint64_t *demand, *goal_demand;
    VEC(entry) spine; /* in a first frame: the formula last spelt out */
    ltl_op goal_of;   /* the operator of `goal_demand`, or OP_ATOM */
    shortlist list;
} frame;

/* A layer of the worker's own, and the frames of the descent that finds its leaf. */
typedef struct workshop {
    bank_layer *leaves;
    frame first_frame;
} workshop;

typedef struct worker worker;

/* A formula that meets a descent's demand: a spine, and a bank formula at its end. */
typedef struct filler {
    const trail *steps;
    const entry *last;
    const uint64_t *signature; /* of `last` */
    usage used;
    bool exact; /* so the demand was all that is asked */
} filler;

/* What one descent searches, and for whom. */
typedef struct descent {
    const uint64_t *demand; /* NULL to take every formula */
    bool exact;
    const bank_layer *top;
    unsigned scan_weight; /* up to this weight, a hole is looked up in the bank */
    usage needed;         /* of the tracked leaves */
    frame *first_frame;
    bool (*take)(worker *w, const filler *found); /* returns true once the worker has finished */
    void *data;
    unsigned forgiven; /* so many of the needed uses may be missing; only without a demand */
} descent;

struct worker {
    arena *memory;
    const trace_batch *batch;
    batch_query *job;
    const atomic_bool *failed;

    descent now;
    struct stage *stages;      /* the working space for skeletons */
    struct screening *screens; /* and for screening */
    VEC(workshop *) workshops; /* by height */

    uint64_t passed, ticket;
    bool working;  /* inside a piece of work of its own */
    bool probing;  /* any hole that meets the demand will do */
    bool finished; /* it has a formula, or can no longer win */
    uint64_t effort, next_poll;
    frame first_frame;
    uint64_t *spare_signatures[2];

    arena *found_memory;
    formula found; /* if `ticket` is the winner */
};

worker *worker_new(arena *memory, const trace_batch *batch);
void worker_begin(worker *w, batch_query *job, const atomic_bool *failed);

/* Passes the next piece of work, and says whether it is this worker's. */
bool worker_claims(worker *w);

void worker_poll(worker *w);

/* Counts work on so many signatures, and now and then polls the budget and the other workers. */
static inline void worker_spend(worker *w, size_t signatures) {
    w->effort += signatures * signature_effort(w->batch);
    if (w->effort > w->next_poll) {
        worker_poll(w);
    }
}

/* Makes the frame below `above`. A first frame is only the head of such a chain. */
frame *worker_frame(worker *w, frame *above);

workshop *worker_workshop(worker *w, unsigned height);

/* The signature of the formula that the steps make of a hole's. It lives until the next call. */
const uint64_t *worker_climb(worker *w, const trail *steps, const uint64_t *signature);

/* The formula that the current descent found, as an entry. It lives until that descent's next. */
const entry *worker_spell(worker *w, const filler *found);

/* Takes a formula that fits the batch. True unless it is too large; the worker has then finished.
 */
bool worker_win(worker *w, const entry *whole);

/* A descent from the root. */
descent worker_descent(worker *w, const bank_layer *top, unsigned scan_weight, usage needed);

#endif
