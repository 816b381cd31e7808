/* A subformula has at most as many copies as it has occurrences, so without named nodes there are
 * finitely many graphs. Below a named node outside the formula there can be any number of nodes:
 * a few are tried, and an open graph stands for more. */
#include "sat/conform.h"

#include "constraint/evaluate.h"
#include "sat/naming.h"

enum {
    SPARE_COPIES = 200, /* in all, beyond one of each subformula */
    SPARE_OUTSIDE = 8,  /* beyond one for each name */
    CONFLICTS = 20000   /* for what is tried after the first refutation */
};

typedef struct {
    arena *memory;
    const program *rules;
    formula merged;
    op_set outside; /* the operators there */
    const uint32_t *copies;
    naming *closed, *open; /* the last that were refuted; `open` may be NULL */
    conformity result;
} inquiry;

/* Sets each node's occurrences, but at most `most`, and returns the spare copies that makes. */
static uint64_t count_copies(const formula *f, uint32_t most, uint32_t *copies) {
    for (uint32_t node = 0; node < f->count; node++) {
        copies[node] = node == f->root;
    }
    uint64_t spare = 0;
    for (uint32_t node = f->count; node-- > 0;) {
        ltl_node at = f->nodes[node];
        spare += at.op == OP_ATOM ? 0 : copies[node] - 1;
        for (unsigned i = 0; i < OPERATORS[at.op].arity; i++) {
            uint32_t *child = &copies[node_operand(at, i)];
            *child = *child + copies[node] < most ? *child + copies[node] : most;
        }
    }
    return spare;
}

static void allow_copies(inquiry *q) {
    uint32_t *copies = ARENA_ARRAY(q->memory, uint32_t, q->merged.count);
    uint32_t most = SPARE_COPIES + 2; /* a node that reaches this exceeds the spare copies */
    q->result.proved = true;
    for (; count_copies(&q->merged, most, copies) > SPARE_COPIES; most /= 2) {
        q->result.proved = false;
    }
    q->copies = copies;
}

static verdict try_closed(inquiry *q, naming_scope scope, int conflicts) {
    naming *n = naming_new(q->memory, q->rules, &q->merged, scope);
    verdict outcome = naming_solve(n, 0, q->rules->facts.count, conflicts);
    if (outcome == VERDICT_FOUND) {
        q->result = (conformity){.met = true, .graph = naming_decode(q->memory, n)};
    } else if (outcome == VERDICT_NONE) {
        q->closed = n;
    }
    return outcome;
}

static void try_outside(inquiry *q) {
    uint32_t named = program_required_nodes(q->rules);
    for (uint32_t spare = 0; spare <= SPARE_OUTSIDE; spare = spare ? 2 * spare : 1) {
        naming_scope scope = {q->copies, named + spare, false, q->outside};
        if (try_closed(q, scope, spare ? CONFLICTS : NO_CONFLICT_LIMIT) != VERDICT_NONE) {
            break;
        }
        scope.open = true;
        naming *beyond = naming_new(q->memory, q->rules, &q->merged, scope);
        if (naming_solve(beyond, 0, q->rules->facts.count, CONFLICTS) == VERDICT_NONE) {
            q->open = beyond;
            return;
        }
    }
    q->result.proved = false;
}

static bool is_refuted(const inquiry *q, size_t first, size_t end) {
    return naming_solve(q->closed, first, end, CONFLICTS) == VERDICT_NONE &&
           (!q->open || naming_solve(q->open, first, end, CONFLICTS) == VERDICT_NONE);
}

static void blame(inquiry *q) {
    size_t low = 0;
    size_t high = q->rules->facts.count - 1;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (is_refuted(q, 0, middle + 1)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    q->result.fact = high;
    q->result.alone = high == 0 || is_refuted(q, high, high + 1);
}

conformity sat_conform(arena *memory, const program *rules, const formula *f, op_set operators) {
    inquiry q = {.memory = memory, .rules = rules, .merged = formula_merged(memory, f)};
    syntax_graph plain = {.dag = q.merged};
    if (!rules->named.count && program_first_failure(memory, rules, &plain) == NOT_FOUND) {
        return (conformity){.met = true, .graph = plain};
    }
    q.outside = (DEFAULT_OPS | operators | rules->mentioned | formula_operators(f)) & LEARNABLE_OPS;
    allow_copies(&q);
    if (try_closed(&q, (naming_scope){.copies = q.copies}, NO_CONFLICT_LIMIT) == VERDICT_NONE &&
        program_required_nodes(rules)) {
        try_outside(&q);
    }
    if (!q.result.met) {
        blame(&q);
    }
    return q.result;
}
