#include "enumerate/engine.h"

#include "enumerate/enumerate.h"

enum {
    TELLING_STEPS = 300000, /* from here on, they grow steadily with the size */
    MOST_MEASURED = 1000000000,
    MOST_SIZE = 256,
    MOST_WAITING = 1 << 20
};

typedef struct {
    arena *memory;
    board *known;
    enumerator *all;
    uint64_t priced_size, price;
    arena *list_memory;   /* NULL unless ... */
    VEC(formula) waiting; /* ... these are all graphs that fit and have that size */
    size_t posted;
} enumeration;

/* No measure of size is below the number of operator nodes. */
static stratum of_size(const task *job, uint64_t size) {
    return (stratum){0, size < job->max_nodes ? (uint32_t)size : job->max_nodes, size, size};
}

static bool pass_over(void *data, const syntax_graph *graph) {
    (void)data;
    (void)graph;
    return true;
}

/* The steps that a size will take, going by the smaller ones. */
static uint64_t price_of(const enumeration *e, uint64_t size) {
    const task *job = &e->known->job;
    if (size > MOST_SIZE || of_size(job, size).most_nodes > ENUMERATION_MOST_NODES) {
        return UINT64_MAX;
    }
    step_growth growth = {1, 1};
    uint64_t measured = 0;
    for (; measured < size && growth.last < TELLING_STEPS; measured++) {
        enumerator_measure(e->all, of_size(job, measured), MOST_MEASURED, pass_over, NULL, &growth);
    }
    double steps = growth_forecast(growth, size + 1 - measured);
    return steps < (double)INT64_MAX ? (uint64_t)steps : UINT64_MAX;
}

static bool keep_waiting(void *data, const syntax_graph *graph) {
    enumeration *e = data;
    formula copy = formula_copy(e->list_memory, &graph->dag);
    VEC_PUSH(e->list_memory, e->waiting, copy);
    return e->waiting.count < MOST_WAITING;
}

static void forget_waiting(enumeration *e) {
    arena_free(e->list_memory);
    *e = (enumeration){e->memory, e->known, e->all, e->priced_size, .price = e->price};
}

static void list_size(enumeration *e, int64_t effort) {
    int64_t steps = 2 * effort;
    e->list_memory = arena_child(e->memory);
    e->price = 0;
    if (!enumerator_run(e->all, of_size(&e->known->job, e->priced_size), &steps, keep_waiting, e)) {
        e->price = e->waiting.count < MOST_WAITING ? 2 * (uint64_t)effort : UINT64_MAX;
        forget_waiting(e);
    }
}

static bool advance(void *state, int64_t effort) {
    enumeration *e = state;
    const task *job = &e->known->job;
    uint64_t size = e->known->lower;
    if (e->priced_size != size) {
        forget_waiting(e);
        e->price = price_of(e, size);
        e->priced_size = size;
    } else if (!e->list_memory) {
        list_size(e, effort);
    } else if (e->posted < e->waiting.count) {
        e->known->found(e->known->data, &(syntax_graph){.dag = e->waiting.items[e->posted++]});
    } else if (job->max_nodes <= ENUMERATION_MOST_NODES &&
               size >= task_greatest_size(job, job->max_nodes)) {
        return true;
    } else {
        forget_waiting(e);
        board_raise(e->known, size + 1);
    }
    return false;
}

static uint64_t forecast(const void *state) {
    const enumeration *e = state;
    return e->priced_size == e->known->lower ? e->price : 0;
}

static bool accepts(const task *job) {
    return !task_has_objectives(job) && !job->rules->named.count;
}

static void *open_enumeration(arena *memory, board *b) {
    enumeration *e = ARENA_NEW(memory, enumeration);
    *e = (enumeration){memory, b, enumerator_new(memory, &b->job), .priced_size = NO_SIZE};
    return e;
}

static engine_work work(const void *state) {
    return (engine_work){.effort = enumerator_effort(((const enumeration *)state)->all)};
}

const engine ENUMERATION_ENGINE = {"enumeration",    "steps", 50,       accepts,
                                   open_enumeration, advance, forecast, work};
