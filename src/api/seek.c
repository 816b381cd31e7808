#include "api/seek.h"

#include <math.h>

#include "api/revision.h"
#include "api/shaping.h"
#include "learn/meanings.h"
#include "learn/novel.h"
#include "learn/strongest.h"
#include "learn/tradeoff.h"
#include "learn/turns.h"
#include "ltl/parse.h"
#include "search/search.h"

typedef struct {
    ltlearn_problem *problem;
    span written;
} expected_formula;

static void parse_expected(void *data) {
    const expected_formula *e = data;
    ltlearn_problem *problem = e->problem;
    formula parsed = formula_parse(problem->draft, e->written, &problem->file.own_names);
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

void seek_open(ltlearn_problem *problem) {
    tradeoff_check_options(&problem->chosen);
    task job = problem_task(problem, problem->draft);
    if (problem->chosen.engine == CHOICE_SEARCH && !program_is_empty(job.rules)) {
        fault_raise(
            LTLEARN_BAD_INPUT,
            "the search engine takes no constraints or objectives; use --engine auto or sat");
    }
    strongest_check_task(problem, &job);
    open_expected(problem);
    problem->stream.over = problem_universe(problem);
    problem->stream.job = job;
    /* The answers refer to the program, so it stays even if this call goes on to fail. */
    problem->draft = arena_child(problem->memory);
    problem->stage = STAGE_RUNNING;
}

void seek_stamp(const ltlearn_problem *problem, ltlearn_answer *answer) {
    uint64_t bound = problem->stream.lower_bound;
    /* Under objectives the optimum may be larger than the best so far; less is still a bound. */
    bool is_size = answer->status == LTLEARN_OPTIMAL || (answer->found && answer->size < bound);
    answer->lower_bound = is_size ? answer->size : bound;
    answer->seconds = clock_seconds() - problem->start;
}

static void verify_best(void *best) {
    answer_verify(best);
}

static void show_progress(void *data) {
    ltlearn_problem *problem = data;
    if (!problem->progress) {
        return;
    }
    ltlearn_answer none = {.status = LTLEARN_UNKNOWN, .message = ""};
    ltlearn_answer *so_far = problem->stream.best;
    fault caught;
    if (!so_far || fault_guard(&problem->kept_limits, verify_best, so_far, &caught) != LTLEARN_OK) {
        so_far = &none;
    }
    seek_stamp(problem, so_far);
    problem->progress(problem->progress_data, so_far);
}

static void on_found(void *data, const syntax_graph *graph) {
    ltlearn_problem *problem = data;
    ltlearn_answer *better = answer_new(problem, graph);
    answer_free(problem->stream.best);
    problem->stream.best = better;
    if (!problem->chosen.has_timeout) {
        problem->limits.deadline = problem->stream.patience_deadline;
    }
}

/* Under objectives, the size of the cheapest formula says nothing of a stronger one's. */
static void on_bounded(void *data, uint64_t size) {
    ltlearn_problem *problem = data;
    answer_stream *stream = &problem->stream;
    if (problem->chosen.strongest && stream->job.rules->objectives.count) {
        return;
    }
    stream->lower_bound = size > stream->lower_bound ? size : stream->lower_bound;
    tradeoff_heed_bound(data);
}

/* Each later answer gets the same patience, since the caller may pause between answers. The lists
 * for "expected" and "tradeoff" are one run each, or they might never end. */
static void set_patience(ltlearn_problem *problem) {
    answer_stream *stream = &problem->stream;
    bool is_later = stream->listed.count > 0 || stream->tradeoff.has_begun;
    bool is_one_run = problem->chosen.expected || problem->chosen.tradeoff;
    double from = is_later && !is_one_run ? clock_seconds() : problem->start;
    stream->patience_deadline = from + PATIENCE_SECONDS;
    if (!problem->chosen.has_timeout) {
        problem->limits.deadline = is_later ? stream->patience_deadline : INFINITY;
    }
}

engine_outcome seek_by_sat(ltlearn_problem *problem, const reporter *report) {
    answer_stream *stream = &problem->stream;
    if (problem->chosen.engine == CHOICE_SEARCH) {
        fault_raise(LTLEARN_BAD_INPUT,
                    "the search engine gives only one formula; use --engine auto or sat");
    }
    if (!stream->sat) {
        stream->sat = sat_open(stream_engine_memory(problem), &stream->job);
    }
    sat_know_lower_bound(stream->sat, stream->lower_bound);
    for (; stream->excluded < stream->listed.count; stream->excluded++) {
        sat_exclude(stream->sat, &stream->listed.items[stream->excluded]->found->graph.dag);
    }
    return sat_next(stream->sat, report);
}

static bool sketch_is_refuted(const ltlearn_problem *problem) {
    size_t count = 0;
    problem_refuting_traces(problem, problem->draft, &count);
    return count > 0;
}

static engine_outcome seek_cheapest(ltlearn_problem *problem, const reporter *report) {
    answer_stream *stream = &problem->stream;
    if (stream->listed.count > 0) {
        return (meanings_matter(problem) ? novel_next : seek_by_sat)(problem, report);
    }
    if (sketch_is_refuted(problem)) {
        return ENGINE_EXHAUSTED;
    }
    syntax_graph unchanged;
    if (revision_is_needless(problem, &unchanged)) {
        on_found(problem, &unchanged);
        return ENGINE_OPTIMAL;
    }
    if (problem->chosen.engine == CHOICE_SAT || stream->job.rules->objectives.count > 0) {
        return seek_by_sat(problem, report);
    }
    if (program_is_empty(stream->job.rules)) {
        return search_run(problem->draft, &stream->job, report);
    }
    return turns_run(stream_engine_memory(problem), &stream->job, report, &stream->sat);
}

engine_outcome seek_next(ltlearn_problem *problem) {
    set_patience(problem);
    budget_poll();
    if (problem->progress) {
        problem->limits.tick = show_progress;
        problem->limits.tick_data = problem;
    }
    reporter report = {on_found, on_bounded, problem};
    engine_outcome outcome = seek_cheapest(problem, &report);
    if (problem->chosen.strongest && outcome == ENGINE_OPTIMAL) {
        strongest_descend(problem, &report);
    }
    return outcome;
}
