/* ltlearn_next: from what the strategy gives, or has at hand after a limit, to a checked answer. */
#include <string.h>

#include "api/graph_checks.h"
#include "api/idle_notes.h"
#include "api/stream.h"
#include "plain/respell.h"
#include "task/verify.h"

typedef struct {
    ltlearn_problem *problem;
    const ltlearn_answer **answer;
    solution *solved;
    ltlearn_result limit; /* that has just ended the run, or LTLEARN_OK */
} attempt;

static void run_strategy(ltlearn_problem *problem, void *arguments) {
    attempt *a = arguments;
    require(a->answer != NULL, "ltlearn_next needs a place for the answer");
    require(problem->stage != STAGE_FAILED, "an error ended this run; make a new problem");
    if (problem->stage < STAGE_RUNNING) {
        stream_open(problem);
    }
    if (problem->stage == STAGE_RUNNING) {
        stream_begin_answer(problem);
        a->solved = problem->stream.kind->lists->next(problem->stream.state);
    }
}

static const char *why_stopped(const ltlearn_problem *problem, ltlearn_result limit) {
    const char *during = problem->stream.is_checking ? " while the checker ran" : "";
    if (limit != LTLEARN_TIMED_OUT || problem->stream.engines.has_given_up) {
        return text_format(problem->kept, "%s%s", problem->failure.message, during);
    }
    if (problem->chosen.has_timeout) {
        return text_format(problem->kept, "the time limit of %g s was reached%s",
                           problem->chosen.timeout, during);
    }
    return text_format(problem->kept,
                       "the default time limit of %d s was reached%s; --timeout sets it",
                       PATIENCE_SECONDS, during);
}

/* Making an answer readable. It is a courtesy, which a lack of memory only cuts short. */
typedef struct {
    ltlearn_problem *problem;
    arena *scratch;
    solution shown;
    uint64_t effort;
    bool is_first, may_have_idle_part;
} polishing;

/* The strategy keeps the graph that it found, to which it holds later ones. A cheaper graph could
 * put a list out of order, unless it is the first. */
static void respell_answer(void *data) {
    polishing *p = data;
    const task *job = &p->problem->stream.job;
    solution *shown = &p->shown;
    respelling plain =
        respell(p->scratch, job, &shown->graph, p->is_first && !shown->is_optimal, p->effort);
    p->may_have_idle_part = plain.has_idle_part;
    if (plain.is_changed) {
        uint64_t size = formula_size(p->scratch, &plain.graph.dag, job->measure);
        shown->graph = solution_new(shown->memory, job, &plain.graph, shown->finder)->graph;
        shown->cost_count = 0;
        shown->lower_bound = size < shown->lower_bound ? size : shown->lower_bound;
    }
}

static void note_answer(void *data) {
    const polishing *p = data;
    note_idle_parts(p->problem, p->scratch, &p->shown.graph.dag, p->effort);
}

static void polish(polishing *p, guarded_work *work) {
    fault caught;
    p->scratch = arena_child(p->problem->kept);
    ltlearn_result result = fault_guard(NULL, work, p, &caught);
    arena_free(p->scratch);
    if (result != LTLEARN_OK && !fault_is_limit(result)) {
        fault_forward(&caught);
    }
}

/* A limit may leave many answers at hand, and all of them are due within a second. */
static uint64_t polishing_effort(answer_stream *stream) {
    return stream->stop ? PLAIN_EFFORT / ++stream->salvaged : PLAIN_EFFORT;
}

static ltlearn_answer *give_formula(ltlearn_problem *problem, solution *solved) {
    answer_stream *stream = &problem->stream;
    uint32_t earlier = interner_count(&stream->given);
    polishing p = {problem,
                   NULL,
                   *solved,
                   polishing_effort(stream),
                   .is_first = !earlier,
                   .may_have_idle_part = !earlier};
    if (!problem->chosen.all_spellings && !problem->chosen.expected) {
        polish(&p, respell_answer);
    }
    ltlearn_answer *answer = answer_new(problem, solved->memory, &p.shown);
    answer->found->rules->effort = p.effort;
    if (interner_add(&stream->given, &answer->spelling, sizeof answer->spelling) < earlier) {
        verify_reject("it was listed before");
    }
    if (p.may_have_idle_part && problem->note) {
        polish(&p, note_answer);
    }
    note_outsiders(problem, solved->memory, stream->job.rules, &p.shown.graph);
    answer->message = stream->stop && !solved->is_optimal ? stream->stop : "";
    if (stream->engines.has_given_up && stream->salvaged > 1) { /* the advice is given once */
        answer->message =
            arena_string(solved->memory, answer->message, strcspn(answer->message, ";"));
    }
    if (problem->chosen.expected && answer->is_expected) {
        problem->stage = STAGE_DONE;
    }
    return answer;
}

/* The continuations of a prefix share its place, and so do the traces of a bound. */
static phrase_list without_repeats(arena *memory, phrase_list places) {
    interner seen = {.memory = memory};
    size_t count = 0;
    for (size_t i = 0; i < places.count; i++) {
        places.items[count] = places.items[i];
        count += interner_add(&seen, places.items[i], strlen(places.items[i])) == count;
    }
    places.count = count;
    return places;
}

static unsat_report explain_unsat(ltlearn_problem *problem) {
    const portfolio *engines = &problem->stream.engines;
    const refuter *r = engines->known.refuter;
    const task *job = &problem->stream.job;
    unsat_report report = engines->obvious;
    if (!report.message && engines->known.main.excluded.count) {
        /* Formulas that were barred fit the sample, so that has no core. */
        report.message = text_format(
            problem->kept,
            "no formula%s meets the traces, the positive prefixes and all else that is required",
            job->max_nodes == NO_BOUND ? "" : " within the bound");
    } else if (!report.message) {
        report = unsat_explain(problem->kept, problem->memory, &problem->limits, job, r != NULL);
    } else if (r && refuter_clash(r) && report.cause == LTLEARN_CAUSE_TRACES) {
        report.message = refuter_clash(r);
    }
    report.traces = r ? without_repeats(problem->kept, report.traces) : report.traces;
    return report;
}

/* Values that the given traces lack, and what one comparison says of another, are unknown here. */
static void note_limits_of_propositions(const ltlearn_problem *problem) {
    if (problem->checker && problem->file.recorded) {
        problem_note(problem, "only the values in the given traces have propositions; --mention 'x "
                              "= 2' adds another");
    }
    if (problem->file.traces->glosses.count &&
        (problem->chosen.implies.count || problem->chosen.implied_by.count)) {
        problem_note(problem, "--implies and --implied-by take comparisons as independent, so x < "
                              "1 does not imply x < 2");
    }
}

static ltlearn_answer *give_unsat(ltlearn_problem *problem) {
    portfolio_close(&problem->stream.engines);
    unsat_report report = explain_unsat(problem);
    note_limits_of_propositions(problem);
    ltlearn_answer *answer = answer_new(problem, problem->kept, NULL);
    answer->status = LTLEARN_UNSAT;
    answer->cause = report.cause;
    answer->message = report.message;
    answer->lists[LTLEARN_FACTS_INVOLVED] = report.facts;
    answer->lists[LTLEARN_TRACES_INVOLVED] = report.traces;
    return answer;
}

static void conclude(void *data) {
    attempt *a = data;
    ltlearn_problem *problem = a->problem;
    answer_stream *stream = &problem->stream;
    if (a->limit) {
        stream->stop = why_stopped(problem, a->limit);
        problem->stage = problem->stage < STAGE_RUNNING ? problem->stage : STAGE_STOPPED;
    }
    if (problem->stage == STAGE_STOPPED) {
        a->solved = stream->kind->lists->salvage(stream->state);
    }
    if (a->solved) {
        *a->answer = give_formula(problem, a->solved);
        return;
    }
    if (a->limit) {
        ltlearn_answer *unknown = answer_new(problem, problem->kept, NULL);
        unknown->message = stream->stop;
        if (!interner_count(&stream->given) && !stream->is_checking &&
            !stream->engines.has_given_up) {
            note_limits_of_propositions(problem);
        }
        *a->answer = unknown;
    } else if (!interner_count(&stream->given)) {
        *a->answer = give_unsat(problem);
    }
    problem->stage = STAGE_DONE;
}

ltlearn_result ltlearn_next(ltlearn_problem *problem, const ltlearn_answer **answer) {
    if (answer) {
        *answer = NULL;
    }
    if (!problem || problem->stage == STAGE_DONE) {
        return problem ? LTLEARN_DONE : LTLEARN_NO_MEMORY;
    }
    attempt a = {.problem = problem, .answer = answer};
    bool was_stopped = problem->stage == STAGE_STOPPED;
    ltlearn_result result = problem_call(problem, run_strategy, &a);
    if (result == LTLEARN_MISUSE || !answer) {
        return result;
    }
    problem->limits.tick = NULL;
    if (result != LTLEARN_OK) {
        /* First, so that the final check has room also when the machine's memory has run out. */
        portfolio_close(&problem->stream.engines);
    }
    if (result == LTLEARN_OK || fault_is_limit(result)) {
        a.limit = was_stopped ? LTLEARN_OK : result;
        fault caught;
        problem->is_busy = true;
        result = fault_guard(&problem->kept_limits, conclude, &a, &caught);
        problem->is_busy = false;
        problem->failure = caught;
    }
    if (result != LTLEARN_OK && problem->stage >= STAGE_RUNNING) {
        problem->stage = STAGE_FAILED;
    }
    return result == LTLEARN_OK && !*answer ? LTLEARN_DONE : result;
}
