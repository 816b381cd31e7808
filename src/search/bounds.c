#include "search/bounds.h"

#include <string.h>

#include "eval/kernels.h"

bounds *bounds_new(arena *memory, const trace_batch *batch, uint32_t most_nodes) {
    bounds *b = ARENA_NEW(memory, bounds);
    b->batch = batch;
    b->nodes = ARENA_ARRAY(memory, interval, most_nodes);
    b->signatures = ARENA_ARRAY(memory, uint64_t, 2 * batch->signature_words * most_nodes);
    b->nothing = ARENA_ARRAY(memory, uint64_t, demand_words(batch));
    b->spare = ARENA_ARRAY(memory, uint64_t, batch->signature_words);
    for (size_t i = 0; i < COUNT_OF(b->demands); i++) {
        b->demands[i] = ARENA_ARRAY(memory, uint64_t, demand_words(batch));
    }
    return b;
}

void bounds_start(bounds *b, const skeleton *shape) {
    b->shape = shape;
    b->before = NULL;
    memset(b->nodes, 0, shape->dag.count * sizeof *b->nodes);
}

static uint64_t *own_signatures(const bounds *b, uint32_t node) {
    return b->signatures + 2 * b->batch->signature_words * node;
}

void bounds_fill(bounds *b, bounds *before, uint32_t hole, const uint64_t *signature) {
    bounds_start(b, before->shape);
    b->before = before;
    b->new_hole = (uint32_t)1 << hole;
    uint32_t node = b->shape->hole_nodes[hole];
    signature =
        memcpy(own_signatures(b, node), signature, b->batch->signature_words * sizeof *signature);
    b->nodes[node] = (interval){signature, signature};
}

/* Every operator is monotone in its operands, but for the first one of ! and ->. */
static interval work_out(bounds *b, uint32_t index) {
    const trace_batch *tb = b->batch;
    ltl_node node = b->shape->dag.nodes[index];
    if (node.op == OP_ATOM) {
        return node.left < tb->propositions
                   ? (interval){batch_atom(tb, node.left), batch_atom(tb, node.left)}
                   : (interval){b->nothing, tb->valid};
    }
    if (node.left == node.right) {
        return node.op == OP_IMPLIES ? (interval){tb->valid, tb->valid} : bounds_of(b, node.left);
    }
    interval left = bounds_of(b, node.left);
    interval right = node.right == NO_NODE ? left : bounds_of(b, node.right);
    if (node.op == OP_NOT || node.op == OP_IMPLIES) {
        left = (interval){left.high, left.low};
    }
    uint64_t *low = own_signatures(b, index);
    tb->kernels->apply(tb, node.op, low, left.low, right.low);
    if (left.low == left.high && right.low == right.high) {
        return (interval){low, low};
    }
    tb->kernels->apply(tb, node.op, low + tb->signature_words, left.high, right.high);
    return (interval){low, low + tb->signature_words};
}

interval bounds_of(bounds *b, uint32_t node) {
    if (!b->nodes[node].low) {
        bool changed = !b->before || (b->shape->about[node].holes & b->new_hole);
        b->nodes[node] = changed ? work_out(b, node) : bounds_of(b->before, node);
    }
    return b->nodes[node];
}

/* The signature that is `high` in the lanes of `row`, and `low` in the others. */
static const uint64_t *pick(const bounds *b, const uint64_t *row, const uint64_t *low,
                            const uint64_t *high) {
    if (low == high) {
        return low;
    }
    const size_t words = b->batch->words;
    for (size_t at = 0; at < b->batch->signature_words; at += words) {
        for (size_t w = 0; w < words; w++) {
            b->spare[at + w] = (high[at + w] & row[w]) | (low[at + w] & ~row[w]);
        }
    }
    return b->spare;
}

bool bounds_allow_labels(bounds *b) {
    const trace_batch *tb = b->batch;
    interval root = bounds_of(b, b->shape->dag.root);
    return batch_fits(tb, pick(b, tb->positive, root.low, root.high));
}

/* Follows one path to the hole. Where the sibling is not known, each lane gets the bound that suits
 * it best, so the demand stays necessary. */
derivation bounds_demand(bounds *b, uint32_t hole, const uint64_t **demand) {
    const skeleton *shape = b->shape;
    derivation result = DERIVED_POSSIBLE | DERIVED_EXACT;
    uint64_t *now = b->demands[0];
    demand_root(b->batch, now);
    for (ltl_node node = shape->dag.nodes[shape->dag.root]; result && node.op != OP_ATOM;) {
        bool left = shape->about[node.left].holes >> hole & 1;
        if (node.left != node.right) {
            step_kind kind = step_towards(node.op, left);
            interval other =
                node.right == NO_NODE ? (interval){0} : bounds_of(b, left ? node.right : node.left);
            const uint64_t *truth = demand_lanes(b->batch, now, DEMAND_TRUE);
            const uint64_t *best = kind == STEP_CONCLUSION ? pick(b, truth, other.high, other.low)
                                                           : pick(b, truth, other.low, other.high);
            uint64_t *next = b->demands[now == b->demands[0]];
            result &= demand_derive(b->batch, kind, best, now, next);
            result &= other.low == other.high ? result : DERIVED_POSSIBLE;
            now = next;
        } else if (node.op == OP_IMPLIES) {
            *demand = b->nothing;
            return demand_is_met(b->batch, now, b->batch->valid) ? DERIVED_POSSIBLE : 0;
        }
        node = shape->dag.nodes[left ? node.left : node.right];
    }
    *demand = now;
    return result;
}
