#include "sat/probe.h"

#include "sat/completion.h"
#include "sat/layer.h"

enum {
    CLAUSES_PER_WORK = 64,
    STEPS_PER_WORK = 512, /* of slicing the sample */
    WORK_PER_LAYER = 2,
    FEW_TRACES = 4,
    OPEN_CONFLICTS = 200
};

typedef struct {
    arena *memory, *scratch;
    const task *job;
    verifier checker;
    uint32_t longest;
    probe_result result;
} prober;

/* Building is charged only afterwards, so what is plainly too dear must not be begun. */
static bool can_afford(const prober *p, uint32_t slots) {
    return encoding_estimate(p->job, slots, p->longest) <
           (double)p->checker.allowance * CLAUSES_PER_WORK;
}

static verdict search(prober *p, uint32_t slots, bool open) {
    if (!can_afford(p, slots)) {
        return VERDICT_UNDECIDED;
    }
    p->checker.allowance -= WORK_PER_LAYER;
    layer *l = layer_new(&p->checker, slots, open);
    verdict found = layer_search(l, (const int64_t[]){LINEAR_INFINITY},
                                 open ? OPEN_CONFLICTS : NO_CONFLICT_LIMIT);
    if (found == VERDICT_FOUND && !open) {
        p->result.graph = graph_copy(p->memory, p->job->rules, &l->found);
    }
    layer_free(l);
    return found;
}

/* The slots of optional nodes may be empty, so a layer also has graphs with fewer nodes than slots.
 * Its clauses then enforce the bound, and what they refute says nothing beyond it. */
static probe_verdict climb(prober *p) {
    const task *job = p->job;
    uint32_t named = (uint32_t)job->rules->named.count;
    uint32_t optional = program_optional_nodes(job->rules);
    uint32_t *reached = &p->result.reached;
    for (uint32_t slots = *reached > named ? *reached : named; slots <= slots_bound(job); slots++) {
        verdict closed = search(p, slots, false);
        if (closed != VERDICT_NONE) {
            return closed == VERDICT_FOUND ? PROBE_FITS : PROBE_UNDECIDED;
        }
        *reached = slots + 1 - optional > *reached ? slots + 1 - optional : *reached;
        if (slots > named && slots < slots_bound(job) && search(p, slots, true) == VERDICT_NONE) {
            *reached = job->max_nodes == NO_BOUND ? NO_BOUND : job->max_nodes + 1;
            return optional && job->max_nodes != NO_BOUND ? PROBE_NOT_IN_RANGE : PROBE_NEVER;
        }
    }
    return PROBE_NOT_IN_RANGE;
}

static bool outline_is_refuted(prober *p) {
    bool *needed = ARENA_ARRAY(p->scratch, bool, p->job->traces->traces.count);
    completion_result found = completion_seek(p->scratch, p->job, p->checker.allowance, needed);
    p->checker.allowance -= found.work;
    for (uint32_t i = 0; i < p->job->traces->traces.count; i++) {
        if (needed[i]) {
            verifier_add_trace(&p->checker, i);
        }
    }
    return found.verdict == VERDICT_NONE;
}

static void run_probe(void *data) {
    prober *p = data;
    const sample *traces = p->job->traces;
    int64_t allowance = p->checker.allowance;
    p->checker = verifier_new(p->scratch, p->job);
    p->checker.allowance = allowance;
    p->checker.most_blocked = 0; /* the counterexamples must carry the whole proof */
    if (outline_is_refuted(p)) {
        p->result.verdict = PROBE_NEVER;
        p->result.reached = NO_BOUND;
        return;
    }
    /* An open graph sees only the traces that are counterexamples already. */
    for (uint32_t i = 0; traces->traces.count <= FEW_TRACES && i < traces->traces.count; i++) {
        verifier_add_trace(&p->checker, i);
    }
    p->result.verdict = climb(p);
}

/* A word in both classes has used up some of the errors that are allowed. */
static void mark_needed(prober *p) {
    const sample *traces = p->job->traces;
    for (size_t i = 0; p->checker.is_counterexample && i < traces->traces.count; i++) {
        p->result.needed[i] = p->checker.is_counterexample[i] ||
                              p->checker.noise.weights[i] < traces->traces.items[i].repeats;
    }
}

probe_result probe_task(arena *memory, const task *job, uint32_t first, int64_t effort) {
    uint32_t required = program_required_nodes(job->rules);
    prober p = {.memory = memory,
                .scratch = arena_child(memory),
                .job = job,
                .result = {.reached = first > required ? first : required,
                           .needed = ARENA_ARRAY(memory, bool, job->traces->traces.count)}};
    int64_t steps = 0;
    for (size_t i = 0; i < job->traces->traces.count; i++) {
        uint32_t length = job->traces->traces.items[i].length;
        p.longest = length > p.longest ? length : p.longest;
        steps += length;
    }
    p.checker.allowance = effort - 1 - steps / STEPS_PER_WORK;
    fault caught = {.code = LTLEARN_OK};
    if (p.checker.allowance > 0) {
        fault_guard(NULL, run_probe, &p, &caught);
    }
    if (caught.code == LTLEARN_NO_MEMORY || caught.code == LTLEARN_BAD_INPUT) {
        p.checker.allowance = 0;
    } else if (caught.code != LTLEARN_OK) {
        fault_forward(&caught);
    }
    mark_needed(&p);
    p.result.work = effort - (p.checker.allowance > 0 ? p.checker.allowance : 0);
    arena_free(p.scratch);
    return p.result;
}
