/* The contexts come from a descent over an open layer. Its pruning rules hold whatever the leaves
 * are, and one that keeps the weight keeps the uses too. So if a filling makes a context fit, it
 * makes one fit that is listed here. */
#include "search/context.h"

#include "search/descent.h"
#include "search/redundancy.h"

enum {
    SAMPLE_STRIDE = 61 /* a prime, so that it does not keep step with the operators */
};

struct context_sieve {
    worker *w;
    slicer *slices;
    bank_layer *top;
    entry unknown[MOST_HOLES];

    const context_question *asked;
    unsigned stride, skipped;     /* one context in `stride` is tried */
    uint64_t effort, most_effort; /* of those that are */

    /* The context at hand, as a skeleton. */
    VEC(ltl_node) nodes;
    bool repeats; /* an operator node */
    skeleton shape;
    bounds *known;
    uint32_t most_nodes;
};

context_sieve *context_sieve_new(worker *w) {
    context_sieve *c = ARENA_NEW(w->memory, context_sieve);
    c->w = w;
    c->slices = slicer_new(w->memory, w->batch);
    c->top = bank_new(w->memory, w->batch, w->job->language);
    for (uint32_t i = 0; i < MOST_HOLES; i++) {
        c->unknown[i].atom = w->batch->propositions + i;
    }
    return c;
}

static uint32_t add_node(context_sieve *c, const entry *e) {
    ltl_node node = {e->op, e->op == OP_ATOM && e->left ? e->left->atom : e->atom, NO_NODE};
    if (e->op != OP_ATOM) {
        node.left = add_node(c, e->left);
        node.right = e->right ? add_node(c, e->right) : NO_NODE;
    }
    for (uint32_t i = 0; i < c->nodes.count; i++) {
        const ltl_node *old = &c->nodes.items[i];
        if (old->op == node.op && old->left == node.left && old->right == node.right) {
            c->repeats |= node.op != OP_ATOM;
            return i;
        }
    }
    VEC_PUSH(c->w->memory, c->nodes, node);
    return (uint32_t)c->nodes.count - 1;
}

static void spell_skeleton(context_sieve *c, const entry *context) {
    c->nodes.count = 0;
    c->repeats = false;
    uint32_t root = add_node(c, context);
    c->shape.dag = (formula){c->nodes.items, (uint32_t)c->nodes.count, root};
    if (c->shape.dag.count > c->most_nodes) {
        c->most_nodes = 2 * c->shape.dag.count;
        c->known = bounds_new(c->w->memory, c->w->batch, c->most_nodes);
    }
    bounds_start(c->known, &c->shape);
}

/* A context that repeats a node, or is redundant, gives a lighter formula with any filling. */
static void try_context(context_sieve *c, const entry *context) {
    worker *w = c->w;
    spell_skeleton(c, context);
    if (!c->repeats && !context_is_redundant(&c->shape.dag, w->job->language) &&
        bounds_allow_labels(c->known)) {
        w->effort += slicer_run(c->slices, c->known, c->asked->table, c->asked->passed);
    }
    worker_spend(w, 4 * (size_t)c->shape.dag.count);
}

static bool take_context(worker *w, const filler *found) {
    context_sieve *c = w->now.data;
    if (++c->skipped == c->stride) {
        uint64_t before = w->effort;
        try_context(c, worker_spell(w, found));
        c->effort += w->effort - before;
        c->skipped = 0;
    }
    return w->finished || c->effort > c->most_effort;
}

static void list_contexts(context_sieve *c, const context_question *asked, unsigned stride,
                          uint64_t most_effort) {
    context_kind kind = asked->kind;
    c->asked = asked;
    c->stride = stride;
    c->most_effort = most_effort;
    c->effort = 0;
    c->skipped = stride - 1;
    bank_stack(c->top, asked->base);
    for (unsigned i = 0; i < kind.leaves; i++) {
        bank_add_shared(c->top, &c->unknown[i], NULL, usage_once(asked->first_leaf + i));
    }
    unsigned scan_weight = descent_prepare(c->top, kind.weight, 0, 1);
    descent start = worker_descent(c->w, c->top, scan_weight, usage_needed(kind.owed));
    start.take = take_context;
    start.data = c;
    descent_run(c->w, &start, kind.weight, start.needed & ~kind.owed);
}

void context_sift(context_sieve *c, const context_question *asked) {
    list_contexts(c, asked, 1, UINT64_MAX);
}

bool context_sift_is_cheaper(context_sieve *c, const context_question *asked, uint64_t effort) {
    list_contexts(c, asked, SAMPLE_STRIDE, effort / SAMPLE_STRIDE);
    return c->effort <= c->most_effort;
}
