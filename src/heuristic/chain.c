/* A chain grows at its front, so every step of the way it must hold on the traces of one class.
 * What guides it is how early it ceases to hold on the other class: the end of the true chain fits
 * into later parts of the traces that have the whole than of those that do not. */
#include "heuristic/chain.h"

#include <stdlib.h>

#include "base/budget.h"

enum {
    LONGEST = 40,
    USUAL_LENGTH = 10,
    MOST_LITERALS = 256,
    WIDEST = 256
};

/* How a literal is put before a chain c: l & X F c, l & X c, or l & c. */
typedef enum link_kind {
    LINK_LATER,
    LINK_NEXT,
    LINK_NOW,
    LINK_KINDS
} link_kind;

typedef struct {
    int64_t lead;    /* of the one class over the other, in the share of steps at which it holds */
    uint64_t missed; /* traces of the other class on which it holds */
    tree *rest, *literal;
    uint32_t number;
} candidate;

typedef struct {
    forest *trees;
    bool for_positives;
    unsigned kinds;
    uint64_t *steps[2], *starts[2]; /* of the other class, and of the chain's */
    size_t step_counts[2], own_traces;
    VEC(tree *) literals, beam;
    VEC(candidate) candidates;
} chain_hunt;

static size_t overlap(const chain_hunt *h, const uint64_t *a, const uint64_t *b) {
    const trace_batch *tb = h->trees->batch;
    h->trees->effort += tb->signature_words / 2;
    return tb->kernels->overlap(a, b, tb->signature_words);
}

static void mark_classes(chain_hunt *h) {
    const trace_batch *tb = h->trees->batch;
    for (size_t own = 0; own < 2; own++) {
        h->steps[own] = ARENA_ARRAY(h->trees->memory, uint64_t, tb->signature_words);
        h->starts[own] = ARENA_ARRAY(h->trees->memory, uint64_t, tb->signature_words);
        for (size_t i = 0; i < tb->signature_words; i++) {
            uint64_t lanes = tb->positive[i % tb->words] ^ all_bits(own != h->for_positives);
            h->steps[own][i] = tb->valid[i] & lanes;
            h->starts[own][i] = tb->start[i] & lanes;
        }
        h->step_counts[own] = overlap(h, h->steps[own], tb->valid);
    }
    h->own_traces = overlap(h, h->starts[1], tb->start);
}

static tree *unary(chain_hunt *h, ltl_op op, tree *t) {
    return tree_new(h->trees, op, t, NULL);
}

static tree *held(tree *t) {
    if (t) {
        tree_hold(t);
    }
    return t;
}

static tree *spell(chain_hunt *h, const candidate *c) {
    return unary(h, OP_EVENTUALLY,
                 c->rest ? tree_new(h->trees, OP_AND, c->literal, c->rest) : c->literal);
}

static void consider(chain_hunt *h, tree *rest, tree *literal) {
    const trace_batch *tb = h->trees->batch;
    candidate c = {.rest = rest, .literal = literal, .number = (uint32_t)h->candidates.count};
    tree *chain = spell(h, &c);
    const uint64_t *values = chain ? tree_values(h->trees, chain, (row_range){0, tb->rows}) : NULL;
    if (values && overlap(h, values, h->starts[1]) + tb->slack >= h->own_traces) {
        c.lead = (int64_t)(overlap(h, values, h->steps[1]) * h->step_counts[0]) -
                 (int64_t)(overlap(h, values, h->steps[0]) * h->step_counts[1]);
        c.missed = overlap(h, values, h->starts[0]);
        VEC_PUSH(h->trees->memory, h->candidates, c);
    }
    forest_sweep(h->trees);
}

static void extend(chain_hunt *h, tree *chain) {
    budget_poll();
    for (link_kind kind = 0; kind < h->kinds; kind++) {
        tree *body = kind == LINK_LATER ? chain : chain->operand[0];
        tree *rest = held(kind == LINK_NOW ? body : unary(h, OP_NEXT, body));
        for (size_t i = 0; rest && i < h->literals.count; i++) {
            consider(h, rest, h->literals.items[i]);
        }
    }
}

static int leading_first(const void *a, const void *b) {
    const candidate *x = a;
    const candidate *y = b;
    return x->lead != y->lead ? (x->lead < y->lead) - (x->lead > y->lead)
                              : (x->number > y->number) - (x->number < y->number);
}

/* Chains with the same lead nearly always have the same values. */
static void narrow(chain_hunt *h, size_t width) {
    candidate *all = h->candidates.items;
    qsort(all, h->candidates.count, sizeof *all, leading_first);
    h->trees->effort += 60 * h->candidates.count;
    h->beam.count = 0;
    for (size_t i = 0; i < h->candidates.count && h->beam.count < width; i++) {
        if (!i || all[i].lead != all[i - 1].lead) {
            VEC_PUSH(h->trees->memory, h->beam, held(spell(h, &all[i])));
        }
    }
    h->candidates.count = 0;
}

static void list_literals(chain_hunt *h, const training *data, bool negated_too) {
    for (uint32_t i = 0; i < data->ends.items[0] && h->literals.count < MOST_LITERALS; i++) {
        tree *atom = tree_atom(h->trees, data->library.entries.items[i].atom);
        tree *negated = negated_too ? held(unary(h, OP_NOT, atom)) : NULL;
        VEC_PUSH(h->trees->memory, h->literals, atom);
        if (negated) {
            VEC_PUSH(h->trees->memory, h->literals, negated);
        }
    }
}

tree *chain_search(forest *trees, const training *data, unsigned attempt, uint64_t effort) {
    chain_hunt h = {trees, !(attempt & 4), .kinds = attempt & 1 ? LINK_KINDS : 1};

    mark_classes(&h);
    list_literals(&h, data, attempt & 2);
    uint64_t began = trees->effort;
    for (size_t i = 0; i < h.literals.count; i++) {
        consider(&h, NULL, h.literals.items[i]);
    }
    size_t width = 1 + effort / ((trees->effort - began + 1) * h.kinds * USUAL_LENGTH);
    width = width < WIDEST ? width : WIDEST;
    candidate best = {.missed = UINT64_MAX};
    for (unsigned length = 1; length <= LONGEST && h.candidates.count; length++) {
        for (size_t i = 0; i < h.candidates.count; i++) {
            best = h.candidates.items[i].missed < best.missed ? h.candidates.items[i] : best;
        }
        narrow(&h, width);
        for (size_t i = 0; i < h.beam.count && best.missed && trees->effort - began < 2 * effort;
             i++) {
            extend(&h, h.beam.items[i]);
        }
    }
    tree *chain = best.literal ? spell(&h, &best) : NULL;
    return h.for_positives ? chain : unary(&h, OP_NOT, chain);
}
