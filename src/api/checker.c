#include "api/checker.h"

#include <string.h>

#include "api/answer.h"
#include "api/bounds.h"
#include "api/written.h"
#include "format/read_task.h"
#include "learn/meanings.h"
#include "read/text/decode.h"
#include "write/conversion.h"

typedef struct {
    const ltlearn_problem *problem;
    arena *memory;
    const char *output;
    size_t length;
    const sample *runs;
} checker_output;

static void read_runs(void *data) {
    checker_output *o = data;
    const ltlearn_problem *problem = o->problem;
    decoded_file decoded = decode_file(
        o->memory,
        (raw_file){"<checker>", arena_string(o->memory, o->output, o->length), o->length}, NULL);
    read_options options = problem_reading(problem);
    options.format = 0;
    options.ending = ENDING_OF_FORMAT;
    bool shares_names = true;
    const char *missing = NULL;
    o->runs =
        read_sibling(o->memory, decoded.in, &options, &problem->file, &shares_names, &missing);
    if (missing) {
        fault_raise(LTLEARN_BAD_INPUT,
                    "<checker>: it has no variable %s, which a proposition needs", missing);
    }
    /* Any text is an event log, and so is a message of the checker. */
    const trace *first = o->runs->traces.count ? o->runs->traces.items : NULL;
    if (!first || (!shares_names && first->loop == NO_LOOP && !first->is_prefix)) {
        fault_raise(LTLEARN_BAD_INPUT, "<checker>: there is no trace over the task's propositions");
    }
}

static const sample *ask_checker(void *data, arena *memory, const formula *f) {
    ltlearn_problem *problem = data;
    checker_output o = {problem, memory, .output = ""};
    const ltlearn_formula *candidate = handle_of(problem, memory, (syntax_graph){.dag = *f});
    ltlearn_note_hook *note = problem->note;
    problem->note = NULL; /* what printing a formula has to say is said once, of the answer */
    ltlearn_verdict verdict =
        problem->checker(problem->checker_data, candidate, &o.output, &o.length);
    problem->note = note;
    if (verdict == LTLEARN_HOLDS) {
        return NULL;
    }
    problem->stream.is_checking = true;
    budget_poll();
    problem->stream.is_checking = false;
    o.length = o.output ? o.length : 0;
    o.output = o.output ? o.output : "";
    if (verdict != LTLEARN_REFUTED) {
        problem->stream.engines.has_given_up = verdict == LTLEARN_UNDECIDED;
        fault_raise(verdict == LTLEARN_UNDECIDED ? LTLEARN_TIMED_OUT : LTLEARN_CHECKER_ERROR, "%s",
                    o.length ? arena_string(memory, o.output, o.length)
                             : "the checker gave no verdict");
    }
    fault caught;
    ltlearn_result result = fault_guard(NULL, read_runs, &o, &caught);
    if (result == LTLEARN_BAD_INPUT) {
        fault_raise(LTLEARN_CHECKER_ERROR, "the checker printed no trace that can be used:\n%s",
                    caught.message);
    }
    if (result != LTLEARN_OK) {
        fault_forward(&caught);
    }
    return o.runs;
}

refuter *problem_refuter(ltlearn_problem *problem, arena *memory, const task *job) {
    requirements asked = problem_bounds(problem, memory);
    if (!job->traces->prefixes && !asked.bounds.count && !problem->checker) {
        return NULL;
    }
    asked.check = problem->checker ? ask_checker : NULL;
    asked.data = problem;
    asked.has_only_invariants = meanings_are_invariants(memory, job);
    return refuter_new(memory, job, arena_copy(memory, &asked, 1, sizeof asked));
}

ltlearn_result ltlearn_set_checker(ltlearn_problem *problem, ltlearn_checker_hook *hook,
                                   void *data) {
    if (!problem) {
        return LTLEARN_NO_MEMORY;
    }
    if (problem->stage > STAGE_INPUT) {
        problem->failure =
            (fault){LTLEARN_MISUSE, "the checker must be set before the first ltlearn_next"};
        return LTLEARN_MISUSE;
    }
    problem->checker = hook;
    problem->checker_data = data;
    return LTLEARN_OK;
}

bool ltlearn_must_stop(ltlearn_problem *problem) {
    return !problem || budget_state(&problem->limits) != LTLEARN_OK;
}

static void write_counterexamples(void *data) {
    ltlearn_problem *problem = data;
    answer_stream *stream = &problem->stream;
    arena_free(stream->saved.memory);
    stream->saved = (text){0};
    arena *memory = stream->saved.memory = arena_child(problem->kept);
    const refuter *r = problem->stage < STAGE_RUNNING ? NULL : stream->engines.known.refuter;
    conversion job = {memory,
                      r ? refuter_counterexamples(r) : sample_sibling(memory, problem->file.traces),
                      .out = stream->saved};
    write_sample_format(&job);
    stream->saved = job.out;
}

const char *ltlearn_counterexamples(ltlearn_problem *problem) {
    fault caught;
    if (problem &&
        fault_guard(&problem->kept_limits, write_counterexamples, problem, &caught) != LTLEARN_OK) {
        problem->failure = caught;
        return NULL;
    }
    return problem ? problem->stream.saved.chars : NULL;
}
