#include "learn/witness.h"

#include "learn/hard_examples.h"
#include "learn/meanings.h"
#include "search/search.h"

enum {
    LEAST_SIZE = 7,      /* below it, the SAT engine and enumeration are quick, if errors are few */
    MOST_FAILURES = 256, /* for each size */
    EARLY_TRIES = 8,     /* of these look further, so that a limit finds a formula at hand ... */
    SPARE_SIZES = 2      /* ... by this much */
};

typedef struct {
    ltlearn_problem *problem;
    const reporter *report;
    arena *memory;
    const trace *witness;
    bool label;
    bool is_early;
    bool is_over; /* the search was ended on purpose */
} trial;

static bool has_answer(const ltlearn_problem *problem) {
    const answer_stream *stream = &problem->stream;
    return stream->best &&
           (stream->job.any || formula_size(problem->draft, &stream->best->found->graph.dag,
                                            stream->job.measure) <= stream->lower_bound);
}

static void end_search(trial *t) {
    t->is_over = true;
    fault_raise(LTLEARN_INTERRUPTED, "the search is no longer needed");
}

static void on_found(void *data, const syntax_graph *graph) {
    trial *t = data;
    const ltlearn_answer *best = t->problem->stream.best;
    if ((!best || graph_is_cheaper(t->problem, graph, &best->found->graph)) &&
        !meanings_cover(t->problem, &graph->dag)) {
        t->report->found(t->report->data, graph);
    }
    if (has_answer(t->problem)) {
        end_search(t);
    }
}

/* A tree has one symbol more than edges, and as a rule a few more than nodes. */
static void on_bounded(void *data, uint64_t symbols) {
    trial *t = data;
    const answer_stream *stream = &t->problem->stream;
    size_measure measure = stream->job.measure;
    uint64_t most = stream->lower_bound + (measure != SIZE_TREE) + (measure == SIZE_NODES);
    if (symbols > most + (t->is_early && !stream->best ? SPARE_SIZES : 0)) {
        end_search(t);
    }
}

static void search_with_witness(void *data) {
    trial *t = data;
    hard_examples narrowed = hard_examples_new(t->memory, &t->problem->stream.job);
    narrowed.job.any = false;
    narrowed.job.measure = SIZE_TREE; /* to rule out sharing would take far longer */
    narrowed.job.threads = 1;
    hard_examples_add(&narrowed, meanings_probes(t->problem), t->witness, t->label);
    if (!narrowed.traces->conflict) {
        search_run(t->memory, &narrowed.job, &(reporter){on_found, on_bounded, t});
    }
}

bool witness_search(ltlearn_problem *problem, witness_cursor *tried, const reporter *report) {
    const answer_stream *stream = &problem->stream;
    if (!program_is_empty(stream->job.rules) || problem->chosen.engine != CHOICE_AUTO ||
        (stream->lower_bound < LEAST_SIZE && stream->job.max_errors < MANY_ERRORS)) {
        return false;
    }
    if (tried->size != stream->lower_bound) {
        *tried = (witness_cursor){.size = stream->lower_bound};
    }
    const sample *probes = meanings_probes(problem);
    while (tried->probe < probes->traces.count && tried->failures < MOST_FAILURES &&
           !has_answer(problem)) {
        bool verdict = false;
        uint32_t probe = tried->probe++;
        if (!meanings_agree_on(problem, probe, &verdict)) {
            continue;
        }
        trial t = {problem,
                   report,
                   arena_child(problem->draft),
                   &probes->traces.items[probe],
                   .label = !verdict,
                   .is_early = tried->failures < EARLY_TRIES};
        fault caught;
        ltlearn_result result = fault_guard(NULL, search_with_witness, &t, &caught);
        arena_free(t.memory);
        if (result == LTLEARN_NO_MEMORY || result == LTLEARN_BAD_INPUT) {
            tried->failures = MOST_FAILURES; /* the SAT engine may still manage */
        } else if (result != LTLEARN_OK && !t.is_over) {
            fault_forward(&caught);
        }
        tried->failures += !has_answer(problem);
    }
    return has_answer(problem);
}
