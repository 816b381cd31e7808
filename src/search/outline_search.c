/* The search under an outline, one size at a time. Fillings that share nothing are much cheaper to
 * search, so they run one size ahead: a formula from there saves the dearest step of the proof. */
#include "search/search.h"

#include "search/cegis.h"

typedef struct {
    arena *memory;
    const task *job;
    const reporter *report;
    cegis_loop *exact;
    skeleton_list skeletons;
    uint64_t best;
} outline_search;

static void try_size(outline_search *s, query_kind kind, uint64_t size) {
    arena *scratch = arena_child(s->memory);
    formula_pool pool = pool_new(scratch, false);
    query asked = {
        .pool = &pool, .weight = (unsigned)size, .kind = kind, .skeletons = &s->skeletons};
    uint32_t node = cegis_ask(s->exact, &asked);
    if (node != NO_NODE) {
        syntax_graph graph = {.dag = pool_extract(scratch, &pool, node)};
        s->best = formula_size(scratch, &graph.dag, s->job->measure);
        s->report->found(s->report->data, &graph);
    }
    arena_free(scratch);
}

/* The least size of a skeleton, and the greatest at which a filled one can be new. */
static void size_range(const skeleton_list *list, uint64_t *least, uint64_t *greatest) {
    bool open = false;
    uint64_t closed = 0;
    for (size_t i = 0; i < list->all.count; i++) {
        const skeleton *shape = &list->all.items[i];
        *least = shape->size < *least ? shape->size : *least;
        closed = shape->size > closed ? shape->size : closed;
        open |= shape->hole_count > 0;
    }
    *greatest = !open && closed < *greatest ? closed : *greatest;
}

static grammar hole_grammar(const task *job, const outline *shape) {
    grammar language = {job->operators & shape->hole_operators, 2, job->measure, false, NULL};
    for (uint32_t i = 0; shape->hole_propositions && i < sample_propositions(job->traces); i++) {
        if (shape->hole_propositions[i]) {
            language.propositions = shape->hole_propositions;
        }
    }
    return language;
}

engine_outcome search_outline(arena *memory, const task *job, const outline *shape,
                              uint64_t largest, const reporter *report) {
    outline_search s = {.memory = memory, .job = job, .report = report, .best = UINT64_MAX};
    if (!skeletons_list(memory, job, shape, &s.skeletons)) {
        return ENGINE_FEASIBLE;
    }
    uint64_t size = UINT64_MAX;
    size_range(&s.skeletons, &size, &largest);
    if (size <= largest && size > UINT32_MAX / 2) {
        return ENGINE_FEASIBLE;
    }
    s.exact = cegis_new(memory, job, batched_new(memory, job->traces), hole_grammar(job, shape));
    bool shares = job->measure == SIZE_EDGES;
    for (uint64_t plain = size; size <= largest && size < s.best; size++) {
        report->bounded(report->data, size);
        for (; plain <= size + shares && plain <= largest && s.best == UINT64_MAX; plain++) {
            try_size(&s, ASK_FILLED, plain);
        }
        if (job->any && s.best != UINT64_MAX) {
            return s.best == size ? ENGINE_OPTIMAL : ENGINE_FEASIBLE;
        }
        if (shares && size < s.best) {
            try_size(&s, ASK_FILLED_SHARING, size);
        }
    }
    if (s.best == UINT64_MAX) {
        return ENGINE_EXHAUSTED;
    }
    report->bounded(report->data, s.best);
    return ENGINE_OPTIMAL;
}
