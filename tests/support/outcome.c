#include "support/outcome.h"

#include "base/budget.h"
#include "search/outline_search.h"
#include "support/check.h"

typedef struct {
    arena *memory;
    board *known;
    outcome so_far;
    portfolio engines;
} watch;

static void on_found(void *data, const syntax_graph *graph) {
    watch *w = data;
    const task *job = &w->known->job;
    assert_true(noise_errors(w->memory, job->traces, &graph->dag) <= job->max_errors);
    assert_int_equal(formula_operators(&graph->dag) & ~job->operators, 0);
    assert_true(formula_operator_nodes(&graph->dag) <= job->max_nodes);
    uint64_t size = formula_size(w->memory, &graph->dag, job->measure);
    assert_in_range(size, w->known->lower, w->so_far.size - 1);
    w->so_far.size = size;
    w->so_far.best = formula_copy(w->memory, &graph->dag);
}

static void on_improved(void *data) {
    watch *w = data;
    on_found(w, &w->engines.known.best->graph);
}

task plain_task(arena *memory, const sample *traces, size_measure measure) {
    return (task){.traces = traces,
                  .rules = program_compile(memory, NULL, 0, &traces->names),
                  .operators = DEFAULT_OPS,
                  .max_nodes = NO_BOUND,
                  .measure = measure,
                  .threads = 1};
}

static void run_portfolio(void *data) {
    watch *w = data;
    w->so_far.is_proved = portfolio_run(&w->engines, NO_SIZE) == RUN_PROVED;
}

static outcome run(arena *memory, const task *job, engine_choice choice) {
    watch w = {memory, &w.engines.known.main, .so_far = {.size = NOTHING_FITS}};
    w.engines = (portfolio){memory, choice, .known = {memory, on_improved, .data = &w}};
    portfolio_restart(&w.engines, job);
    budget limits;
    budget_init(&limits);
    fault caught;
    assert_int_equal(fault_guard(&limits, run_portfolio, &w, &caught), LTLEARN_OK);
    assert_true(w.known->lower <= w.so_far.size);
    portfolio_close(&w.engines);
    return w.so_far;
}

outcome search_outcome(arena *memory, const task *job) {
    return run(memory, job, CHOICE_SEARCH);
}

outcome sat_outcome(arena *memory, const task *job) {
    return run(memory, job, CHOICE_SAT);
}

outcome outline_outcome(arena *memory, const task *job, const outline *shape, uint64_t largest) {
    arena *scratch = arena_child(memory);
    watch w = {memory, .so_far = {.size = NOTHING_FITS}};
    board known = board_new(scratch, job, on_found, &w);
    w.known = &known;
    outline_search *s = outline_search_open(scratch, &known, *shape, largest);
    while (s && !w.so_far.is_proved) {
        w.so_far.is_proved = outline_search_advance(s);
        assert_true(known.lower <= w.so_far.size);
    }
    arena_free(scratch);
    return w.so_far;
}
