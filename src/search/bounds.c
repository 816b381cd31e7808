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
    FOR_EACH_OPERATOR(op, LEARNABLE_OPS) {
        b->signs[op][INPUT_LEFT] = op_polarity(op, INPUT_LEFT);
        b->signs[op][INPUT_RIGHT] = op_polarity(op, INPUT_RIGHT);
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

static interval oriented(interval operand, polarity sign) {
    return sign == POLARITY_NEGATIVE ? (interval){operand.high, operand.low} : operand;
}

/* Only a Boolean operator has mixed polarity, and at one step an operand equals one of its bounds.
 */
static void try_corners(const bounds *b, law f, interval left, interval right, uint64_t *low,
                        uint64_t *high) {
    for (size_t i = 0; i < b->batch->signature_words; i++) {
        low[i] = b->batch->valid[i];
        high[i] = 0;
        for (unsigned corner = 0; corner < 4; corner++) {
            uint64_t x = (corner & 1 ? left.high : left.low)[i];
            uint64_t y = (corner & 2 ? right.high : right.low)[i];
            uint64_t value = LAW_BITWISE(f, x, y, (uint64_t)0) & b->batch->valid[i];
            low[i] &= value;
            high[i] |= value;
        }
    }
}

/* Of f op f, where that is not f. */
static const uint64_t *constant_of(const bounds *b, ltl_op op) {
    return op_doubled(op) == LAW_TRUE ? b->batch->valid : b->nothing;
}

static interval work_out(bounds *b, uint32_t index) {
    const trace_batch *tb = b->batch;
    ltl_node node = b->shape->dag.nodes[index];
    if (node.op == OP_ATOM) {
        return node.left < tb->propositions
                   ? (interval){batch_atom(tb, node.left), batch_atom(tb, node.left)}
                   : (interval){b->nothing, tb->valid};
    }
    if (node.left == node.right) {
        return op_doubled(node.op) == LAW_LEFT
                   ? bounds_of(b, node.left)
                   : (interval){constant_of(b, node.op), constant_of(b, node.op)};
    }
    const polarity *signs = b->signs[node.op];
    interval left = oriented(bounds_of(b, node.left), signs[INPUT_LEFT]);
    interval right =
        node.right == NO_NODE ? left : oriented(bounds_of(b, node.right), signs[INPUT_RIGHT]);
    uint64_t *low = own_signatures(b, index);
    uint64_t *high =
        left.low == left.high && right.low == right.high ? low : low + tb->signature_words;
    if (high != low &&
        (signs[INPUT_LEFT] == POLARITY_MIXED || signs[INPUT_RIGHT] == POLARITY_MIXED)) {
        try_corners(b, OPERATORS[node.op].expansion, left, right, low, high);
        return (interval){low, high};
    }
    tb->kernels->apply(tb, node.op, low, left.low, right.low);
    if (high != low) {
        tb->kernels->apply(tb, node.op, high, left.high, right.high);
    }
    return (interval){low, high};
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

/* Where the sibling is not known, each lane gets the bound that suits it best, so the demand stays
 * necessary. With mixed polarity, neither bound is best. */
static derivation step_down(bounds *b, ltl_node node, bool left, const uint64_t *now,
                            uint64_t *next) {
    polarity sign = b->signs[node.op][left ? INPUT_RIGHT : INPUT_LEFT];
    interval other = node.right == NO_NODE
                         ? (interval){0}
                         : oriented(bounds_of(b, left ? node.right : node.left), sign);
    if (sign == POLARITY_MIXED && other.low != other.high) {
        return demand_nothing(b->batch, now, next);
    }
    const uint64_t *best = pick(b, demand_lanes(b->batch, now, DEMAND_TRUE), other.low, other.high);
    derivation made = demand_derive(b->batch, step_towards(node.op, left), best, now, next);
    return other.low == other.high ? made : made & DERIVED_POSSIBLE;
}

/* Follows one path to the hole. */
derivation bounds_demand(bounds *b, uint32_t hole, const uint64_t **demand) {
    const skeleton *shape = b->shape;
    derivation result = DERIVED_POSSIBLE | DERIVED_EXACT;
    uint64_t *now = b->demands[0];
    demand_root(b->batch, now);
    for (ltl_node node = shape->dag.nodes[shape->dag.root]; result && node.op != OP_ATOM;) {
        bool left = shape->about[node.left].holes >> hole & 1;
        if (node.left != node.right) {
            uint64_t *next = b->demands[now == b->demands[0]];
            result &= step_down(b, node, left, now, next);
            now = next;
        } else if (op_doubled(node.op) != LAW_LEFT) {
            *demand = b->nothing;
            return demand_is_met(b->batch, now, constant_of(b, node.op)) ? DERIVED_POSSIBLE : 0;
        }
        node = shape->dag.nodes[left ? node.left : node.right];
    }
    *demand = now;
    return result;
}
