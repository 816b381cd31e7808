/* First the cause: the traces alone, the rules alone and the whole task are tried without the
 * bound. Then the core shrinks: a part goes whenever the rest is still refuted. */
#include "diagnose/core.h"

#include "sat/probe.h"
#include "search/closure.h"
#include "task/verify.h"

enum {
    LEAST_PROBE = 300
};

typedef struct {
    arena *memory, *scratch;
    const task *job;
    diagnosis *known;
    int64_t left;       /* of the effort */
    int64_t refutation; /* the work that the core took */
} inquiry;

/* Two words first differ at some step, in a proposition or in having ended. With !, X or WX, and
 * one of & | ->, a formula can say so, and can join such formulas for all pairs of traces. That
 * leaves the errors on words in both classes, which unsat_if_obvious has found to be allowed. */
static bool separates_all_words(op_set operators) {
    return op_set_has(operators, OP_NOT) &&
           (op_set_has(operators, OP_NEXT) || op_set_has(operators, OP_WEAK_NEXT)) &&
           (op_set_has(operators, OP_AND) || op_set_has(operators, OP_OR) ||
            op_set_has(operators, OP_IMPLIES));
}

diagnosis diagnosis_new(arena *memory, const task *job) {
    bool separable = separates_all_words(job->operators);
    bool no_rules = !job->rules->facts.count && !job->rules->named.count;
    return (diagnosis){.core = parts_all(memory, job),
                       .at_any_size = job->max_nodes == NO_BOUND,
                       .rules_hold = no_rules,
                       .traces_separate = separable,
                       .larger_fits = separable && no_rules};
}

static probe_result probe(inquiry *q, task_parts set, uint32_t first, uint32_t bound,
                          int64_t effort) {
    arena *scratch = arena_child(q->scratch);
    probe_result result = {.verdict = PROBE_UNDECIDED};
    task part;
    if (q->left > 0 && parts_task(scratch, q->job, set, &part)) {
        part.max_nodes = bound;
        result = probe_task(q->scratch, &part, first, effort < q->left ? effort : q->left);
    }
    if (result.verdict == PROBE_FITS) {
        verify_graph(scratch, &part, &result.graph, (int64_t[]){0});
    }
    q->left -= result.work;
    arena_free(scratch);
    return result;
}

/* Takes the set as the core if the probe, which began at no nodes, refuted as much as is known. */
static bool adopt(inquiry *q, task_parts set, const probe_result *result) {
    diagnosis *known = q->known;
    bool never = result->verdict == PROBE_NEVER;
    if (!never && (known->at_any_size || result->reached <= q->job->max_nodes)) {
        return false;
    }
    known->core = parts_with_traces(q->memory, set, result->needed);
    known->at_any_size = never;
    known->narrowed = true;
    q->refutation = result->work;
    return true;
}

static task_parts without_all(task_parts set, part_kind kind) {
    set.of[kind].count = 0;
    return set;
}

static task_parts traces_of(task_parts set) {
    return without_all(without_all(set, PART_FACT), PART_NAMED);
}

static void probe_rules(inquiry *q, task_parts whole) {
    task_parts rules = without_all(whole, PART_TRACE);
    probe_result result = probe(q, rules, 0, NO_BOUND, q->left / 4);
    q->known->rules_hold = result.verdict == PROBE_FITS;
    adopt(q, rules, &result);
}

static void probe_whole(inquiry *q, task_parts whole) {
    diagnosis *known = q->known;
    uint32_t bound = q->job->max_nodes;
    probe_result result = probe(q, whole, 0, NO_BOUND, q->left / 2);
    if (!known->narrowed || result.verdict == PROBE_NEVER) {
        adopt(q, whole, &result);
    }
    /* The proof has covered the layers in which that probe got stuck. */
    if (result.verdict == PROBE_UNDECIDED && bound != NO_BOUND && result.reached <= bound) {
        result = probe(q, whole, bound + 1, NO_BOUND, q->left / 2);
        known->at_any_size |= result.verdict == PROBE_NEVER && !known->narrowed;
    }
    if (result.verdict == PROBE_FITS) {
        uint32_t nodes = formula_operator_nodes(&result.graph.dag);
        if (nodes <= bound) {
            verify_reject("the engine found no formula, but one fits");
        }
        known->larger_fits = known->rules_hold = known->traces_separate = true;
        known->enough = nodes;
    }
}

/* Where the whole task was too hard to refute again, its traces alone may be easy. With optional
 * nodes, a larger graph can also turn up before all within the bound are refuted. */
static void probe_within_bound(inquiry *q, task_parts whole) {
    task_parts traces = traces_of(whole);
    probe_result result = probe(q, traces, 0, q->job->max_nodes, q->left / 2);
    if (!adopt(q, traces, &result) && program_optional_nodes(q->job->rules)) {
        result = probe(q, whole, 0, q->job->max_nodes, q->left / 2);
        adopt(q, whole, &result);
    }
}

static separability separate(const inquiry *q, task_parts traces) {
    arena *scratch = arena_child(q->scratch);
    task part;
    parts_task(scratch, q->job, traces, &part);
    separability result = closure_separates(scratch, part.traces, part.operators, part.max_errors);
    arena_free(scratch);
    return result;
}

/* The core's traces get the blame if no formula separates them even without the rules. */
static bool blame_traces(inquiry *q) {
    diagnosis *known = q->known;
    task_parts traces = traces_of(known->core);
    separability result = known->traces_separate ? SEPARABLE : separate(q, traces);
    known->traces_separate = result == SEPARABLE;
    if (result != INSEPARABLE) {
        return false;
    }
    known->core = traces;
    known->at_any_size = known->narrowed = true;
    for (size_t i = traces.of[PART_TRACE].count; i-- > 0;) {
        task_parts rest = parts_without(q->memory, known->core, PART_TRACE, i, 1);
        known->core = separate(q, rest) == INSEPARABLE ? rest : known->core;
    }
    return true;
}

static bool try_without(inquiry *q, part_kind kind, size_t start, size_t count) {
    task_parts rest = parts_without(q->memory, q->known->core, kind, start, count);
    uint32_t bound = q->known->at_any_size ? NO_BOUND : q->job->max_nodes;
    int64_t effort = 2 * q->refutation + LEAST_PROBE;
    probe_result result = probe(q, rest, 0, bound, effort);
    /* A named node outside the formula can help to meet a fact such as `some F`. So what holds at
     * any size without it need not hold with it. */
    if (kind == PART_NAMED && result.verdict == PROBE_NEVER && !q->known->at_any_size) {
        result = (probe_result){PROBE_NOT_IN_RANGE, .reached = NO_BOUND, .needed = result.needed};
    }
    return adopt(q, rest, &result);
}

/* Large pieces first, since most parts are usually beside the point. */
static void shrink(inquiry *q, part_kind kind) {
    const part_list *list = &q->known->core.of[kind];
    for (size_t piece = list->count; piece > 0; piece /= 2) {
        for (size_t start = 0; start < list->count && q->left > 0;) {
            size_t count = piece < list->count - start ? piece : list->count - start;
            start += try_without(q, kind, start, count) ? 0 : count;
        }
    }
}

void diagnose(arena *memory, arena *scratch, const task *job, int64_t effort, diagnosis *d) {
    inquiry q = {memory, scratch, job, d, effort, 0};
    task_parts whole = d->core;
    if (blame_traces(&q)) {
        return;
    }
    if (parts_have_rules(whole)) {
        probe_rules(&q, whole);
    }
    d->larger_fits = d->traces_separate && !parts_have_rules(whole);
    if (!d->narrowed || !d->at_any_size) {
        probe_whole(&q, whole);
    }
    if (!d->narrowed && !d->at_any_size && parts_have_rules(whole)) {
        probe_within_bound(&q, whole);
    }
    if (d->narrowed) {
        shrink(&q, PART_TRACE);
        shrink(&q, PART_FACT);
        shrink(&q, PART_NAMED);
        blame_traces(&q);
    }
}

ltlearn_cause diagnosis_cause(const diagnosis *d) {
    if (d->larger_fits) {
        return LTLEARN_CAUSE_BOUND;
    }
    if (!d->at_any_size) {
        return LTLEARN_CAUSE_NONE;
    }
    if (!parts_have_rules(d->core)) {
        return LTLEARN_CAUSE_TRACES;
    }
    if (!d->core.of[PART_TRACE].count) {
        return LTLEARN_CAUSE_CONSTRAINTS;
    }
    return d->rules_hold && d->traces_separate ? LTLEARN_CAUSE_CONFLICT : LTLEARN_CAUSE_NONE;
}
