#include "learn/member.h"

#include "base/budget.h"
#include "enumerate/engine.h"
#include "heuristic/heuristic.h"
#include "sat/sat.h"
#include "search/search.h"
#include "structure/structure.h"

const engine *const ENGINES[ENGINE_COUNT] = {[ENGINE_SEARCH] = &SEARCH_ENGINE,
                                             [ENGINE_HEURISTIC] = &HEURISTIC_ENGINE,
                                             [ENGINE_SAT] = &SAT_ENGINE,
                                             [ENGINE_ENUMERATION] = &ENUMERATION_ENGINE,
                                             [ENGINE_STRUCTURE] = &STRUCTURE_ENGINE};

/* Only one member works at a time, so what the budget gains meanwhile is its own. */
ltlearn_result member_meter(member *m, guarded_work *work, void *data, fault *caught) {
    budget *limits = fault_budget();
    size_t others = limits->memory_used > m->bytes ? limits->memory_used - m->bytes : 0;
    limits->memory_peak = limits->memory_used;
    double began = clock_seconds();
    ltlearn_result result = fault_guard(NULL, work, data, caught);
    m->stats->seconds += clock_seconds() - began;
    m->bytes = limits->memory_used > others ? limits->memory_used - others : 0;
    size_t peak = limits->memory_peak - others;
    m->stats->peak_bytes = peak > m->stats->peak_bytes ? peak : m->stats->peak_bytes;
    return result;
}

typedef struct {
    member *m;
    board *b;
    int64_t effort;
} order;

static void open_and_advance(void *data) {
    const order *t = data;
    member *m = t->m;
    if (!m->state) {
        m->memory = arena_child(m->home ? m->home : t->b->memory);
        m->state = m->kind->open(m->memory, t->b);
    }
    m->has_ended = m->kind->advance(m->state, t->effort);
}

ltlearn_result member_advance(member *m, board *b, int64_t effort, fault *caught) {
    m->has_ended = false;
    ltlearn_result result = member_meter(m, open_and_advance, &(order){m, b, effort}, caught);
    engine_work now = m->state ? m->kind->work(m->state) : m->counted;
    now.effort = now.effort > m->counted.effort ? now.effort : m->counted.effort;
    m->stats->effort += now.effort - m->counted.effort;
    m->stats->counterexamples += now.counterexamples - m->counted.counterexamples;
    m->counted = now;
    return result;
}

uint64_t member_forecast(const member *m) {
    return m->state && m->kind->forecast ? m->kind->forecast(m->state) : 0;
}

void member_close(member *m) {
    arena_free(m->memory);
    *m = (member){m->kind, m->stats, .home = m->home};
}
