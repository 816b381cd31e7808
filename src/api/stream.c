#include "api/stream.h"

#include <math.h>

#include "api/bounds.h"
#include "api/checker.h"
#include "api/shaping.h"
#include "api/start.h"
#include "ltl/parse.h"

/* The first whose option is set applies. */
static const listing LISTINGS[] = {
    {"tradeoff", &PARETO_FRONT, true, false, {"any", "expected", "strongest"}},
    {"strongest", &STRONGEST, false, false, {"any", "expected", "all-spellings"}},
    {"expected", &BY_COST, true, true, {NULL}},
    {"all-spellings", &BY_COST, false, true, {NULL}},
    {NULL, &DISTINCT, false, true, {NULL}},
};

static const listing *choose_listing(const settings *chosen) {
    const listing *kind = LISTINGS;
    while (kind->option && !settings_flag(chosen, kind->option)) {
        kind++;
    }
    for (size_t i = 0; i < COUNT_OF(kind->excluded) && kind->excluded[i]; i++) {
        if (settings_flag(chosen, kind->excluded[i])) {
            fault_raise(LTLEARN_BAD_INPUT, "--%s cannot be combined with --%s", kind->option,
                        kind->excluded[i]);
        }
    }
    return kind;
}

typedef struct {
    ltlearn_problem *problem;
    span written;
} expected_formula;

static void parse_expected(void *data) {
    const expected_formula *e = data;
    ltlearn_problem *problem = e->problem;
    formula parsed = formula_parse(problem->draft, e->written,
                                   &(formula_context){.names = &problem->file.own_names});
    uint32_t spelling = pool_add(&problem->stream.spellings, &parsed);
    VEC_PUSH(problem->kept, problem->stream.expected, spelling);
}

static void open_expected(ltlearn_problem *problem) {
    bool needed = problem->chosen.expected;
    if (needed && problem->file.expected.count == 0) {
        fault_raise(LTLEARN_BAD_INPUT, "%s: --expected needs a task with an expected formula",
                    problem->origin ? problem->origin : "the problem");
    }
    problem->stream.spellings = pool_new(problem->kept, true);
    problem->stream.expected.count = 0;
    for (size_t i = 0; i < problem->file.expected.count; i++) {
        expected_formula e = {problem, problem->file.expected.items[i]};
        fault caught;
        ltlearn_result result = fault_guard(NULL, parse_expected, &e, &caught);
        if (result != LTLEARN_OK && (needed || result != LTLEARN_BAD_INPUT)) {
            fault_forward(&caught);
        }
    }
}

static void check_task(const settings *chosen, const task *job) {
    if (chosen->engine == CHOICE_SEARCH && !program_is_empty(job->rules)) {
        fault_raise(
            LTLEARN_BAD_INPUT,
            "the search engine takes no constraints or objectives; use --engine auto or sat");
    }
    if (chosen->strongest && job->max_nodes == NO_BOUND) {
        fault_raise(LTLEARN_BAD_INPUT,
                    "--strongest needs a bound, since a larger formula can nearly always say more; "
                    "try --max-nodes 4");
    }
}

static void start_patience(void *data) {
    ltlearn_problem *problem = data;
    if (!problem->chosen.has_timeout) {
        problem->limits.deadline = problem->stream.patience_deadline;
    }
}

static void add_starts(const ltlearn_problem *problem, portfolio *engines, op_set operators) {
    arena *memory = problem->draft;
    requirements asked = problem_bounds(problem, memory);
    engines->starts = (__typeof__(engines->starts)){0};
    for (unsigned is_upper = 0; is_upper < 2; is_upper++) {
        formula tightest = bounds_joined(memory, &asked, is_upper);
        if (tightest.count && !(formula_operators(&tightest) & ~operators)) {
            VEC_PUSH(memory, engines->starts, tightest);
        }
    }
    const formula *chosen = problem_start(problem, operators);
    if (chosen) {
        VEC_PUSH(memory, engines->starts, *chosen);
    }
}

void stream_open(ltlearn_problem *problem) {
    answer_stream *stream = &problem->stream;
    stream->kind = choose_listing(&problem->chosen);
    stream->job = problem_task(problem, problem->draft);
    check_task(&problem->chosen, &stream->job);
    open_expected(problem);
    shape_hints *hints = ARENA_NEW(problem->draft, shape_hints);
    *hints = problem_hints(problem, problem->draft);
    stream->job.hints = hints;
    const strategy *lists = stream->kind->lists;
    stream->given = (interner){.memory = problem->kept};
    portfolio *engines = &stream->engines;
    refuter *r = problem_refuter(problem, problem->draft, &stream->job);
    engines->takes_any = r && stream->job.any;
    if (r) {
        stream->job = *refuter_task(r);
        stream->job.any = false;
    }
    engines->parent = problem->memory;
    add_starts(problem, engines, stream->job.operators);
    engines->may_give_up = !problem->chosen.has_timeout;
    engines->choice = problem->chosen.engine;
    engines->known =
        (incumbent){problem->kept, start_patience, problem, lists->skips, .refuter = r};
    portfolio_restart(engines, &stream->job);
    stream->state = lists->open ? lists->open(problem->kept, engines) : engines;
    engines->has_checker = problem->checker != NULL;
    /* The answers refer to the program, so it stays even if this call goes on to fail. */
    problem->draft = arena_child(problem->memory);
    problem->stage = STAGE_RUNNING;
}

typedef struct {
    ltlearn_problem *problem;
    arena *memory;
    ltlearn_answer so_far;
} progress_report;

static void describe_best(void *data) {
    progress_report *report = data;
    ltlearn_problem *problem = report->problem;
    const incumbent *known = &problem->stream.engines.known;
    report->memory = arena_child(problem->kept);
    const front_point *best =
        front_best(problem->stream.engines.known.refuter ? &known->approved : &known->graphs);
    report->so_far = *answer_new(problem, report->memory, best ? best->data : NULL);
    report->so_far.solved.lower_bound = incumbent_lower_bound(known);
    report->so_far.solved.prover = known->prover;
}

static void show_progress(void *data) {
    ltlearn_problem *problem = data;
    if (problem->progress) {
        progress_report report = {problem, NULL, answer_without_formula(problem)};
        fault caught;
        fault_guard(&problem->kept_limits, describe_best, &report, &caught);
        problem->progress(problem->progress_data, &report.so_far);
        arena_free(report.memory);
    }
}

/* Each later answer gets the same patience, since the caller may pause between answers. */
void stream_begin_answer(ltlearn_problem *problem) {
    answer_stream *stream = &problem->stream;
    bool is_later = interner_count(&stream->given) > 0;
    double from = is_later && !stream->kind->is_one_run ? clock_seconds() : problem->start;
    stream->patience_deadline = from + PATIENCE_SECONDS;
    if (!problem->chosen.has_timeout) {
        problem->limits.deadline = is_later ? stream->patience_deadline : INFINITY;
    }
    problem->limits.tick = show_progress;
    problem->limits.next_tick = is_later ? problem->limits.next_tick : 0;
}
