#include "mine/miner.h"

#include <string.h>

#include "base/budget.h"
#include "mine/recheck.h"

/* Batches grow, so that the first findings come soon and the later ones fill the threads. */
enum {
    FIRST_BATCH = 512,
    LARGEST_BATCH = 16384
};

struct miner {
    arena *memory, *batch_memory, *evaluator_memory;
    mining_task job;
    tape laid;
    evaluator *evaluator; /* or NULL */
    uint32_t *operators;  /* the binding that `evaluator` was made for */
    bool has_current;     /* the space's current binding is yet to be drawn */
    size_t batch_size;
    candidate *batch;
    size_t count, given;
    uint64_t tried;
};

miner *miner_new(arena *memory, mining_task job) {
    miner *m = ARENA_NEW(memory, miner);
    *m = (miner){.memory = memory,
                 .job = job,
                 .laid = tape_new(memory, job.traces),
                 .batch_size = FIRST_BATCH};
    m->has_current = bindings_next(job.space);
    return m;
}

static bool evaluator_takes_current(const miner *m) {
    const binding_space *space = m->job.space;
    for (uint32_t i = 0; m->evaluator && i < space->operator_holes; i++) {
        if (space->current[space->order[i]] != m->operators[space->order[i]]) {
            return false;
        }
    }
    return m->evaluator != NULL;
}

static void renew(const miner *m, arena **memory) {
    arena_free(*memory);
    *memory = NULL;
    *memory = arena_child(m->memory);
}

static void make_evaluator(miner *m) {
    const binding_space *space = m->job.space;
    renew(m, &m->evaluator_memory);
    m->operators =
        arena_copy(m->evaluator_memory, space->current, space->shape.hole_count, sizeof(uint32_t));
    m->evaluator = evaluator_new(m->evaluator_memory, &m->laid, space, m->operators,
                                 m->job.most_errors, m->job.threads);
}

/* Returns the number drawn. */
static size_t draw_batch(miner *m) {
    binding_space *space = m->job.space;
    size_t holes = space->shape.hole_count;
    renew(m, &m->batch_memory);
    m->batch = ARENA_ARRAY(m->batch_memory, candidate, m->batch_size);
    uint32_t *bindings = ARENA_ARRAY(m->batch_memory, uint32_t, m->batch_size * holes);
    size_t count = 0;
    for (; count < m->batch_size && m->has_current && evaluator_takes_current(m); count++) {
        m->batch[count].binding = bindings + count * holes;
        memcpy(bindings + count * holes, space->current, holes * sizeof *bindings);
        m->has_current = bindings_next(space);
    }
    if (count == m->batch_size && m->batch_size < LARGEST_BATCH) {
        m->batch_size *= 2;
    }
    m->tried += count;
    return count;
}

static void mine_batch(miner *m) {
    if (!evaluator_takes_current(m)) {
        make_evaluator(m);
    }
    size_t drawn = draw_batch(m);
    evaluator_run(m->evaluator, m->batch, drawn);
    m->count = m->given = 0;
    for (size_t i = 0; i < drawn; i++) {
        if (m->batch[i].errors <= m->job.most_errors) {
            m->batch[m->count++] = m->batch[i];
        }
    }
    recheck_candidates(m->batch_memory, m->job.traces, m->job.space, m->batch, m->count,
                       m->job.threads);
}

const candidate *miner_next(miner *m) {
    while (m->given == m->count) {
        if (!m->has_current) {
            return NULL;
        }
        budget_poll();
        mine_batch(m);
    }
    return &m->batch[m->given++];
}

uint64_t miner_tried(const miner *m) {
    return m->tried;
}
