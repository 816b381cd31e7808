#include "support/outcome.h"

#include "eval/noise.h"
#include "sat/sat.h"
#include "search/search.h"
#include "support/check.h"

typedef struct {
    arena *memory;
    const task *job;
    outcome so_far;
    uint64_t lower;
} watch;

static void on_found(void *data, const syntax_graph *graph) {
    watch *w = data;
    assert_true(noise_errors(w->memory, w->job->traces, &graph->dag) <= w->job->max_errors);
    assert_int_equal(formula_operators(&graph->dag) & ~w->job->operators, 0);
    assert_true(formula_operator_nodes(&graph->dag) <= w->job->max_nodes);
    uint64_t size = formula_size(w->memory, &graph->dag, w->job->measure);
    assert_in_range(size, w->lower, w->so_far.size - 1);
    w->so_far.size = size;
    w->so_far.best = formula_copy(w->memory, &graph->dag);
}

static void on_bounded(void *data, uint64_t size) {
    watch *w = data;
    assert_true(size <= w->so_far.size);
    w->lower = size > w->lower ? size : w->lower;
}

task plain_task(arena *memory, const sample *traces, size_measure measure) {
    return (task){.traces = traces,
                  .rules = program_compile(memory, NULL, 0, &traces->names),
                  .operators = DEFAULT_OPS,
                  .max_nodes = NO_BOUND,
                  .measure = measure,
                  .threads = 1};
}

static outcome run(arena *memory, const task *job, bool by_search) {
    watch w = {memory, job, {.size = NOTHING_FITS}, 0};
    reporter report = {on_found, on_bounded, &w};
    arena *scratch = arena_child(memory);
    w.so_far.end =
        by_search ? search_run(scratch, job, &report) : sat_next(sat_open(scratch, job), &report);
    arena_free(scratch);
    assert_int_equal(w.so_far.end == ENGINE_EXHAUSTED, w.so_far.size == NOTHING_FITS);
    return w.so_far;
}

outcome search_outcome(arena *memory, const task *job) {
    return run(memory, job, true);
}

outcome sat_outcome(arena *memory, const task *job) {
    return run(memory, job, false);
}

outcome outline_outcome(arena *memory, const task *job, const outline *shape, uint64_t largest) {
    watch w = {memory, job, {.size = NOTHING_FITS}, 0};
    arena *scratch = arena_child(memory);
    w.so_far.end =
        search_outline(scratch, job, shape, largest, &(reporter){on_found, on_bounded, &w});
    arena_free(scratch);
    return w.so_far;
}
