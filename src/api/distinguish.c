/* ltlearn_distinguish. Probes and the counterexamples of pairs suggest a way to split the formulas.
 * It is evened out one formula at a time, and then the exact check finds a short trace for it. Only
 * the first counterexample is sought without a limit on the effort. */
#include <string.h>

#include "api/stream.h"
#include "automata/example.h"
#include "eval/reference.h"
#include "task/probes.h"
#include "write/conversion.h"

enum {

    STAGE_EFFORT = 2000000 /* see automata_effort */
};

/* A limit that has ended the list should not also cost the user its trace. */
static const double GRACE_SECONDS = 0.5;

typedef struct {
    const ltlearn_formula *const *dags;
    size_t count;
    bool *accepts;
    const char **written;
} request;

typedef struct {
    arena *memory;
    universe over;
    const ltlearn_formula *const *dags;
    size_t count;
    sample *candidates;
    bool *accepts; /* the split */
} splitter;

static const formula *formula_at(const splitter *s, size_t index) {
    return &s->dags[index]->graph.dag;
}

static bool add_counterexample(splitter *s, size_t holds, size_t fails, automata_effort *effort) {
    example found;
    if (ltl_implies(s->memory, formula_at(s, holds), formula_at(s, fails), s->over, effort,
                    &found) != DECIDED_NO) {
        return false;
    }
    trace t = example_trace(s->memory, s->candidates, &found);
    sample_add(s->candidates, false, t.steps, t.length, t.loop, NULL, 1);
    return true;
}

static size_t smaller_side(const splitter *s, size_t accepting) {
    return accepting < s->count - accepting ? accepting : s->count - accepting;
}

/* The shortest of the candidates that split most evenly, or NULL if none splits at all. */
static const trace *best_candidate(const splitter *s) {
    size_t traces = s->candidates->traces.count;
    size_t *accepting = ARENA_ARRAY(s->memory, size_t, traces);
    for (size_t i = 0; i < s->count; i++) {
        arena *scratch = arena_child(s->memory);
        const bool *verdicts = reference_verdicts(scratch, s->candidates, formula_at(s, i));
        for (size_t t = 0; t < traces; t++) {
            accepting[t] += verdicts[t];
        }
        arena_free(scratch);
    }
    const trace *best = NULL;
    size_t best_side = 0;
    for (size_t i = 0; i < traces; i++) {
        const trace *t = &s->candidates->traces.items[i];
        size_t side = smaller_side(s, accepting[i]);
        if (side > best_side || (best && side == best_side && t->length < best->length)) {
            best = t;
            best_side = side;
        }
    }
    return best;
}

/* NULL only if all formulas are equivalent. */
static const trace *first_trace(splitter *s) {
    automata_effort effort = {.limit = STAGE_EFFORT};
    for (size_t i = 1; i < s->count && effort.spent < effort.limit; i++) {
        add_counterexample(s, i - 1, i, &effort);
        add_counterexample(s, i, i - 1, &effort);
    }
    const trace *best = best_candidate(s);
    for (size_t i = 1; !best && i < s->count; i++) {
        if (add_counterexample(s, 0, i, NULL) || add_counterexample(s, i, 0, NULL)) {
            best = best_candidate(s);
        }
    }
    return best;
}

/* The formula that holds on the traces with the present split. */
static formula split_formula(arena *memory, const splitter *s) {
    formula_pool pool = pool_new(memory, true);
    uint32_t all = NO_NODE;
    for (size_t i = 0; i < s->count; i++) {
        uint32_t part = pool_add(&pool, formula_at(s, i));
        part = s->accepts[i] ? part : pool_node(&pool, OP_NOT, part, NO_NODE);
        all = i ? pool_node(&pool, OP_AND, all, part) : part;
    }
    return pool_extract(memory, &pool, all);
}

/* Sets the split to that of the trace, and returns the trace without what is needless for it. */
static example adopt_split(splitter *s, const trace *t) {
    for (size_t i = 0; i < s->count; i++) {
        const formula *f = formula_at(s, i);
        bool *values = ARENA_ARRAY(s->memory, bool, (size_t)f->count * t->length);
        reference_values(s->candidates, t, f, values);
        s->accepts[i] = values[(size_t)f->root * t->length];
    }
    formula split = split_formula(s->memory, s);
    example e = example_new(s->memory, &split, t->length, t->loop);
    for (uint32_t i = 0; i < split.count; i++) {
        for (uint32_t step = 0; split.nodes[i].op == OP_ATOM && step < t->length; step++) {
            if (letter_has(s->candidates, t->steps[step], split.nodes[i].left)) {
                example_flip(&e, step, split.nodes[i].left);
            }
        }
    }
    example_shrink(s->memory, &e, &split);
    return e;
}

static bool realise_split(const splitter *s, automata_effort *effort, example *found) {
    arena *scratch = arena_child(s->memory);
    formula split = split_formula(scratch, s);
    decision result = ltl_can_be(s->memory, &split, true, s->over, effort, found);
    arena_free(scratch);
    return result == DECIDED_YES;
}

static void improve(splitter *s, example *best) {
    automata_effort effort = {.limit = STAGE_EFFORT};
    example found;
    if (realise_split(s, &effort, &found) && found.length < best->length) {
        *best = found;
    }
    size_t accepting = 0;
    for (size_t i = 0; i < s->count; i++) {
        accepting += s->accepts[i];
    }
    bool majority = 2 * accepting > s->count;
    size_t side = smaller_side(s, accepting);
    for (size_t i = 0; i < s->count && side < s->count / 2 && effort.spent < effort.limit; i++) {
        if (s->accepts[i] == majority) {
            s->accepts[i] = !majority;
            if (realise_split(s, &effort, &found)) {
                *best = found;
                side++;
            } else {
                s->accepts[i] = majority;
            }
        }
    }
}

/* Cuts it out of a whole sample's text. */
static const char *example_text(ltlearn_problem *problem, const example *e) {
    sample *one = sample_sibling(problem->draft, problem->file.traces);
    conversion job = {.scratch = problem->draft, .traces = one, .out = {.memory = problem->draft}};
    trace t = example_trace(problem->draft, one, e);
    sample_add(one, true, t.steps, t.length, t.loop, NULL, 1);
    write_sample_format(&job);
    const char *steps = strchr(job.out.chars, '\n') + strlen("\n+ ");
    return arena_string(problem->kept, steps, strlen(steps) - 1);
}

static void distinguish(ltlearn_problem *problem, void *arguments) {
    const request *r = arguments;
    require(r->written && (r->dags || !r->count), "an argument is NULL");
    *r->written = NULL;
    for (size_t i = 0; i < r->count; i++) {
        require(r->dags[i] && r->dags[i]->problem == problem,
                "the formula is NULL, or of another problem");
    }
    if (r->count < 2) {
        return;
    }
    const sample *traces = problem->file.traces;
    splitter s = {problem->draft, problem_universe(problem), r->dags, r->count,
                  .accepts = ARENA_ARRAY(problem->draft, bool, r->count)};
    s.candidates = probes_new(s.memory, traces, s.over, SHORT_PROBE);
    const trace *first = first_trace(&s);
    if (!first) {
        return;
    }
    example best = adopt_split(&s, first);
    improve(&s, &best);
    *r->written = example_text(problem, &best);
    if (r->accepts) {
        memcpy(r->accepts, s.accepts, r->count * sizeof *r->accepts);
    }
}

ltlearn_result ltlearn_distinguish(ltlearn_problem *problem, const ltlearn_formula *const *dags,
                                   size_t count, bool *accepts, const char **written) {
    if (!problem) {
        return LTLEARN_NO_MEMORY;
    }
    double deadline = problem->limits.deadline;
    double least =
        clock_seconds() + (problem->chosen.has_timeout ? GRACE_SECONDS : PATIENCE_SECONDS);
    problem->limits.deadline = deadline > least ? deadline : least;
    ltlearn_result result =
        problem_call(problem, distinguish, &(request){dags, count, accepts, written});
    problem->limits.deadline = deadline;
    return result;
}
