#include "learn/meanings.h"

#include "constraint/evaluate.h"
#include "eval/batch.h"

enum {
    PROBES = 512,
    PROBE_WORDS = PROBES / 64,
    TAUTOLOGY_EFFORT = 200000 /* see automata_effort */
};

typedef struct {
    uint64_t words[PROBE_WORDS];
} probe_verdicts;

struct meanings {
    arena *memory;
    const sample *probes;
    const uint32_t *order; /* the probe in each lane */
    const trace_batch *batch;
    VEC(probe_verdicts) listed; /* numbered like the stream's answers */
    enumerator *all;
};

universe problem_universe(const ltlearn_problem *problem) {
    const sample *s = problem->file.traces;
    unsigned kinds = 0;
    for (size_t i = 0; i < s->traces.count && kinds != OVER_BOTH; i++) {
        kinds |= s->traces.items[i].loop == NO_LOOP ? OVER_FINITE : OVER_INFINITE;
    }
    if (kinds) {
        return (universe)kinds;
    }
    return problem->chosen.reading.ending == ENDING_FINITE ? OVER_FINITE : OVER_INFINITE;
}

bool meanings_matter(const ltlearn_problem *problem) {
    return !problem->chosen.all_spellings && !problem->chosen.expected;
}

static struct meanings *meanings_of(ltlearn_problem *problem) {
    answer_stream *stream = &problem->stream;
    if (!stream->meanings) {
        arena *memory = stream_engine_memory(problem);
        struct meanings *m = ARENA_NEW(memory, struct meanings);
        m->memory = memory;
        m->probes = probes_new(memory, stream->job.traces, stream->over, PROBES);
        m->order = traces_by_length(memory, m->probes);
        m->batch = batch_new(memory, m->probes, m->order, (uint32_t)m->probes->traces.count);
        stream->meanings = m;
    }
    return stream->meanings;
}

const sample *meanings_probes(ltlearn_problem *problem) {
    return meanings_of(problem)->probes;
}

enumerator *meanings_enumerator(ltlearn_problem *problem) {
    const answer_stream *stream = &problem->stream;
    if (stream->job.rules->named.count || problem->chosen.engine == CHOICE_SAT) {
        return NULL;
    }
    struct meanings *m = meanings_of(problem);
    if (!m->all) {
        m->all = enumerator_new(m->memory, &stream->job, stream->over, m->probes);
    }
    return m->all;
}

static probe_verdicts probe(const struct meanings *m, const formula *f) {
    arena *scratch = arena_child(m->memory);
    probe_verdicts verdicts = {{0}};
    batch_verdicts(m->batch, batch_evaluate(scratch, m->batch, f), verdicts.words);
    arena_free(scratch);
    return verdicts;
}

static bool may_imply(const probe_verdicts *a, const probe_verdicts *b) {
    uint64_t escapes = 0;
    for (size_t w = 0; w < PROBE_WORDS; w++) {
        escapes |= a->words[w] & ~b->words[w];
    }
    return !escapes;
}

static struct meanings *with_listed_probed(ltlearn_problem *problem) {
    const answer_stream *stream = &problem->stream;
    struct meanings *m = meanings_of(problem);
    while (m->listed.count < stream->listed.count) {
        probe_verdicts next = probe(m, &stream->listed.items[m->listed.count]->found->graph.dag);
        VEC_PUSH(m->memory, m->listed, next);
    }
    return m;
}

bool meanings_agree_on(ltlearn_problem *problem, uint32_t number, bool *verdict) {
    const struct meanings *m = with_listed_probed(problem);
    uint32_t lane = 0;
    while (m->order[lane] != number) {
        lane++;
    }
    size_t accepting = 0;
    for (size_t i = 0; i < m->listed.count; i++) {
        accepting += m->listed.items[i].words[lane / 64] >> lane % 64 & 1;
    }
    *verdict = accepting > 0;
    return accepting == 0 || accepting == m->listed.count;
}

bool meanings_cover(ltlearn_problem *problem, const formula *f) {
    const answer_stream *stream = &problem->stream;
    const struct meanings *m = with_listed_probed(problem);
    budget_poll();
    bool one_way = problem->chosen.strongest;
    probe_verdicts own = probe(m, f);
    for (size_t i = 0; i < m->listed.count; i++) {
        const probe_verdicts *verdicts = &m->listed.items[i];
        if (!may_imply(verdicts, &own) || (!one_way && !may_imply(&own, verdicts))) {
            continue;
        }
        const formula *listed = &stream->listed.items[i]->found->graph.dag;
        if (ltl_implies(m->memory, listed, f, stream->over, NULL, NULL) == DECIDED_YES &&
            (one_way ||
             ltl_implies(m->memory, f, listed, stream->over, NULL, NULL) == DECIDED_YES)) {
            return true;
        }
    }
    return false;
}

static const int64_t *costs_of(arena *memory, const task *job, const syntax_graph *graph) {
    size_t levels = job->rules->priorities.count;
    int64_t *costs = ARENA_ARRAY(memory, int64_t, levels);
    program_costs(memory, job->rules, graph, costs);
    uint64_t size = formula_size(memory, &graph->dag, job->measure);
    if (__builtin_add_overflow(costs[levels - 1], size, &costs[levels - 1])) {
        costs[levels - 1] = INT64_MAX;
    }
    return costs;
}

bool graph_is_cheaper(const ltlearn_problem *problem, const syntax_graph *a,
                      const syntax_graph *b) {
    const task *job = &problem->stream.job;
    if (!job->rules->objectives.count) {
        return formula_size(problem->draft, &a->dag, job->measure) <
               formula_size(problem->draft, &b->dag, job->measure);
    }
    arena *scratch = arena_child(problem->draft);
    const int64_t *first = costs_of(scratch, job, a);
    const int64_t *second = costs_of(scratch, job, b);
    size_t level = 0;
    while (level + 1 < job->rules->priorities.count && first[level] == second[level]) {
        level++;
    }
    bool is_cheaper = first[level] < second[level];
    arena_free(scratch);
    return is_cheaper;
}

typedef struct {
    arena *scratch;
    const ltlearn_formula *found;
    decision can_fail;
} tautology_check;

static void check_tautology(void *data) {
    tautology_check *check = data;
    ltlearn_problem *problem = check->found->problem;
    budget_poll();
    check->scratch = arena_child(problem->memory);
    check->can_fail =
        ltl_can_be(check->scratch, &check->found->graph.dag, false, problem->stream.over,
                   &(automata_effort){.limit = TAUTOLOGY_EFFORT}, NULL);
}

void note_tautology(ltlearn_problem *problem, const ltlearn_formula *found) {
    if (!problem->note || problem->file.traces->negatives || problem->chosen.strongest ||
        problem->chosen.tradeoff || problem->stream.listed.count > 1) {
        return;
    }
    tautology_check check = {NULL, found, UNDECIDED};
    fault caught;
    fault_guard(&problem->limits, check_tautology, &check, &caught);
    arena_free(check.scratch);
    if (check.can_fail == DECIDED_NO) {
        problem->note(problem->note_data,
                      "the formula is a tautology, which no negative trace rules out; "
                      "--strongest --max-nodes N finds one that says as much as it can");
    }
}
