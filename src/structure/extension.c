/* A repair that keeps every edge extends the old formula: each old node keeps its operands, though
 * they may change sides. Once such a repair is known, only a smaller one can beat it. So the old
 * nodes become propositions of a new sample, and the search looks for a formula over those with
 * fewer edges than the known repair adds. That ignores whether the old nodes are all used. */
#include "eval/reference.h"
#include "search/search.h"
#include "structure/attempt.h"

enum {
    MOST_SIDED = 16 /* old nodes whose operands do not commute */
};

typedef struct {
    attempt *a;
    arena *memory;
    syntax_graph old; /* with one choice of sides */
    uint32_t *leaves; /* its operator nodes, which follow the task's propositions */
    board known;
} extension;

/* The values of a formula along a lasso repeat with the same loop. */
static void add_trace(const extension *e, sample *wider, const trace *t) {
    const sample *s = e->a->job->traces;
    arena *scratch = arena_child(e->memory);
    bool *values = ARENA_ARRAY(scratch, bool, (size_t)e->old.dag.count * t->length);
    reference_values(s, t, &e->old.dag, values);
    uint32_t *steps = ARENA_ARRAY(scratch, uint32_t, t->length);
    uint32_t own = sample_propositions(s);
    size_t words = sample_propositions(wider) / 64 + 1;
    for (uint32_t step = 0; step < t->length; step++) {
        uint64_t *bits = ARENA_ARRAY(scratch, uint64_t, words);
        for (uint32_t p = 0; p < sample_propositions(wider); p++) {
            bool holds = p < own ? letter_has(s, t->steps[step], p)
                                 : values[(size_t)e->leaves[p - own] * t->length + step];
            bits[p / 64] |= (uint64_t)holds << p % 64;
        }
        steps[step] = sample_letter(wider, bits, words);
    }
    uint32_t index = sample_add(wider, t->positive, steps, t->length, t->loop, NULL, 1);
    wider->traces.items[index].repeats = t->repeats;
    arena_free(scratch);
    attempt_spend(e->a, (uint64_t)t->length * (60 + 5 * sample_propositions(wider)));
}

/* It lacks traces if the allowance has run out. */
static sample *widen_sample(extension *e) {
    const sample *s = e->a->job->traces;
    sample *wider = sample_sibling(e->memory, s);
    e->leaves = ARENA_ARRAY(e->memory, uint32_t, e->old.dag.count);
    for (uint32_t i = 0; i < e->old.dag.count; i++) {
        if (e->old.dag.nodes[i].op != OP_ATOM) {
            uint32_t name[] = {0, i}; /* no other starts with a zero byte */
            e->leaves[interner_add(&wider->names, name, sizeof name) - sample_propositions(s)] = i;
        }
    }
    for (size_t i = 0; i < s->traces.count && e->a->left >= 0; i++) {
        add_trace(e, wider, &s->traces.items[i]);
    }
    return wider;
}

/* Offers the old graph with the search's formula on top, unless that leaves an old node out. */
static void on_found(void *data, const syntax_graph *found) {
    extension *e = data;
    const formula *old = &e->old.dag;
    uint32_t own = sample_propositions(e->a->job->traces);
    VEC(ltl_node) nodes = {0};
    for (uint32_t i = 0; i < old->count; i++) {
        VEC_PUSH(e->memory, nodes, old->nodes[i]);
    }
    uint32_t *images = ARENA_ARRAY(e->memory, uint32_t, found->dag.count);
    for (uint32_t i = 0; i < found->dag.count; i++) {
        ltl_node node = found->dag.nodes[i];
        images[i] = node.op == OP_ATOM && node.left >= own ? e->leaves[node.left - own] : NO_NODE;
        for (uint32_t at = 0; node.op == OP_ATOM && at < old->count; at++) {
            images[i] =
                old->nodes[at].op == OP_ATOM && old->nodes[at].left == node.left ? at : images[i];
        }
        if (images[i] == NO_NODE) {
            images[i] = (uint32_t)nodes.count;
            node.left = node.op == OP_ATOM ? node.left : images[node.left];
            node.right = node.right == NO_NODE ? NO_NODE : images[node.right];
            VEC_PUSH(e->memory, nodes, node);
        }
    }
    e->known.best = formula_size(e->memory, &found->dag, SIZE_EDGES);
    syntax_graph whole = {{nodes.items, (uint32_t)nodes.count, images[found->dag.root]},
                          e->old.named};
    if (formula_reached(e->memory, &whole.dag)[old->root]) {
        attempt_offer(e->a, &whole);
    }
}

/* A bound on the edges that an extension adds, which need not be above `enough`. */
static uint64_t least_added(extension *e, uint64_t enough) {
    task wider = *e->a->job;
    wider.traces = widen_sample(e);
    if (e->a->left < 0) {
        return 0;
    }
    wider.rules = program_compile(e->memory, NULL, 0, &wider.traces->names);
    wider.max_nodes = NO_BOUND;
    wider.any = false;
    e->known = board_new(e->memory, &wider, on_found, e);
    e->known.best = enough;
    void *search = SEARCH_ENGINE.open(e->memory, &e->known);
    for (uint64_t spent = 0; (int64_t)SEARCH_ENGINE.forecast(search) <= e->a->left;) {
        if (SEARCH_ENGINE.advance(search, UNLIMITED_EFFORT)) {
            e->known.lower = e->known.best;
        }
        attempt_spend(e->a, SEARCH_ENGINE.work(search).effort - spent);
        spent = SEARCH_ENGINE.work(search).effort;
        if (e->known.lower >= e->known.best) {
            return e->known.best;
        }
    }
    e->a->left = e->a->left < 0 ? e->a->left : 0;
    return 0;
}

/* Bit i of `swaps` turns round the operands of the i-th node that does not commute. Returns how
 * many such nodes there are. */
static unsigned choose_sides(ltl_node *nodes, uint32_t count, uint32_t swaps) {
    unsigned sided = 0;
    for (ltl_node *node = nodes; node < nodes + count; node++) {
        if (node->right != NO_NODE && !op_commutes(node->op) && sided++ < MOST_SIDED &&
            swaps >> (sided - 1) & 1) {
            *node = (ltl_node){node->op, node->right, node->left};
        }
    }
    return sided;
}

/* A node with one edge to both operands could keep it and gain another. */
static bool is_rigid(const formula *f) {
    for (uint32_t i = 0; i < f->count; i++) {
        if (f->nodes[i].left == f->nodes[i].right) {
            return false;
        }
    }
    return f->count > 1;
}

bool solve_extension(attempt *a) {
    const front_point *best = front_best(a->known->kept);
    if (!best || !task_objectives_are_met(a->job, best->costs, a->known->best)) {
        return false;
    }
    syntax_graph old = revision_graph(a->memory, a->job->hints->revising, a->job->rules);
    if (!is_rigid(&old.dag) ||
        sample_propositions(a->job->traces) + old.dag.count > SAMPLE_MOST_PROPOSITIONS) {
        a->is_futile = true;
        return false;
    }

    uint64_t kept = formula_size(a->memory, &old.dag, SIZE_EDGES);
    uint64_t least = a->known->best - kept;
    unsigned sided = 0;
    for (uint32_t swaps = 0; swaps < (uint32_t)1 << sided && least && !a->is_futile; swaps++) {
        extension e = {a, arena_child(a->memory), .old = old};
        ltl_node *nodes = arena_copy(e.memory, old.dag.nodes, old.dag.count, sizeof *nodes);
        sided = choose_sides(nodes, old.dag.count, swaps);
        e.old.dag.nodes = nodes;
        a->is_futile = sided > MOST_SIDED;
        least = a->is_futile ? 0 : least_added(&e, least);
        arena_free(e.memory);
    }
    a->is_futile |= a->left > 0;
    if (least) {
        board_raise(a->known, kept + least);
    }
    return false;
}
