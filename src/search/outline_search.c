/* The search under an outline, one size at a time. Fillings that share nothing are much cheaper to
 * search, so they run one size ahead: a formula from there saves the dearest step of the proof. */
#include "search/outline_search.h"

#include "constraint/deduce.h"
#include "search/cegis.h"

enum {
    SPARE_SIZES = 2 /* beyond the first optimum, for operands that differ */
};

/* One way up through the sizes. */
typedef struct {
    cegis_loop *exact;
    skeleton_list skeletons;
    uint64_t size, largest, best;
    uint64_t unshared; /* the next size for fillings that share nothing */
    uint64_t provable; /* the greatest lower bound that this pass can show */
    bool has_begun_size, has_ended;
} pass;

struct outline_search {
    arena *memory;
    board *known;
    outline shape;
    pass now;
    engine_work earlier;
};

static void try_size(outline_search *s, query_kind kind, uint64_t size) {
    arena *scratch = arena_child(s->memory);
    formula_pool pool = pool_new(scratch, false);
    query asked = {
        .pool = &pool, .weight = (unsigned)size, .kind = kind, .skeletons = &s->now.skeletons};
    uint32_t node = cegis_ask(s->now.exact, &asked);
    if (node != NO_NODE) {
        syntax_graph graph = {.dag = pool_extract(scratch, &pool, node)};
        s->now.best = formula_size(scratch, &graph.dag, s->known->job.measure);
        s->known->found(s->known->data, &graph);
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

/* False if the outline leaves too many choices. */
static bool begin_pass(outline_search *s, uint64_t largest, uint64_t provable) {
    const task *job = &s->known->job;
    pass next = {.size = NO_SIZE, .largest = largest, .best = NO_SIZE, .provable = provable};
    if (!skeletons_list(s->memory, job, &s->shape, &next.skeletons)) {
        return false;
    }
    size_range(&next.skeletons, &next.size, &next.largest);
    if (next.size <= next.largest && next.size > UINT32_MAX / 2) {
        return false;
    }
    next.unshared = next.size;
    next.exact = cegis_new(s->memory, job, board_sample(s->known), hole_grammar(job, &s->shape));
    cegis_count(s->now.exact, &s->earlier);
    s->now = next;
    s->known->sizes_begun = 0;
    return true;
}

outline_search *outline_search_open(arena *memory, board *b, outline shape, uint64_t largest) {
    outline_search *s = ARENA_NEW(memory, outline_search);
    *s = (outline_search){memory, b, .shape = shape};
    return begin_pass(s, largest, NO_SIZE) ? s : NULL;
}

/* The optimum may have broken the facts by being f & f where they forbid that. So search again
 * without such skeletons. They may have stood in for equivalent formulas that meet the facts, but
 * in edges only for larger ones. So this still rules on the size of that optimum, and beyond it
 * only finds formulas. */
static bool begin_unequal_pass(outline_search *s) {
    const task *job = &s->known->job;
    if (s->now.best == NO_SIZE || s->shape.unequal_operands || s->shape.count == 1) {
        return false;
    }
    s->shape.unequal_operands = program_unequal_operands(s->memory, job->rules);
    uint64_t largest = task_greatest_size(job, job->max_nodes);
    uint64_t near = s->now.best + SPARE_SIZES;
    return s->shape.unequal_operands && begin_pass(s, near < largest ? near : largest,
                                                   s->now.best + (job->measure == SIZE_EDGES));
}

static void begin_size(outline_search *s) {
    pass *p = &s->now;
    p->has_begun_size = true;
    p->has_ended = p->size > p->largest || p->size >= p->best;
    uint64_t size = p->has_ended ? p->best : p->size;
    size = size < p->provable ? size : p->provable;
    if (size != NO_SIZE) {
        board_raise(s->known, size);
    }
}

bool outline_search_advance(outline_search *s) {
    pass *p = &s->now;
    bool shares = s->known->job.measure == SIZE_EDGES;
    if (p->has_ended) {
        return !begin_unequal_pass(s);
    }
    if (!p->has_begun_size) {
        begin_size(s);
    } else if (p->unshared <= p->size + shares && p->unshared <= p->largest && p->best == NO_SIZE) {
        try_size(s, ASK_FILLED, p->unshared++);
    } else {
        if (shares && p->size < p->best) {
            try_size(s, ASK_FILLED_SHARING, p->size);
        }
        p->size++;
        p->has_begun_size = false;
    }
    return false;
}

engine_work outline_search_work(const outline_search *s) {
    engine_work total = s->earlier;
    cegis_count(s->now.exact, &total);
    return total;
}
