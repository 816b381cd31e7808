#include "enumerate/stack.h"

#include "base/random.h"
#include "eval/kernels.h"

/* Any number will do. It decides the order in which commuting operands are listed. */
enum {
    RANK_STRIDE = 14
};

node_stack stack_new(arena *memory, const screen *shown, universe over) {
    const trace_batch *tb = shown->batch;
    size_t most = (size_t)tb->propositions + ENUMERATION_MOST_NODES;
    node_stack s = {.memory = memory,
                    .shown = shown,
                    .over = over,
                    .items = ARENA_ARRAY(memory, stacked_node, most),
                    .count = tb->propositions,
                    .propositions = tb->propositions,
                    .pool = pool_new(memory, true),
                    .compared = {.memory = memory},
                    .numbers = ARENA_ARRAY(memory, uint32_t, most),
                    .nodes = ARENA_ARRAY(memory, ltl_node, most)};
    for (uint32_t i = 0; i < tb->propositions; i++) {
        s.items[i] = (stacked_node){.node = {OP_ATOM, i, NO_NODE},
                                    .spelling = pool_atom(&s.pool, i),
                                    .symbols = 1,
                                    .rank = i,
                                    .verdicts = screen_verdicts(shown, batch_atom(tb, i)),
                                    .signature = batch_atom(tb, i)};
    }
    FOR_EACH_OPERATOR(op, LEARNABLE_OPS) {
        for (unsigned inputs = 0; inputs < 1U << INPUT_COUNT; inputs++) {
            s.may_give[OPERATORS[op].expansion >> inputs & 1][inputs % 4] |= OP_BIT(op);
        }
    }
    return s;
}

static uint32_t second_operand(ltl_node node) {
    return node.right == NO_NODE ? node.left : node.right;
}

static const uint64_t *signature_of(node_stack *s, uint32_t index) {
    stacked_node *item = &s->items[index];
    if (!item->signature) {
        const trace_batch *tb = s->shown->batch;
        if (!item->room) {
            item->room = arena_alloc_aligned(s->memory, tb->signature_words, sizeof *item->room);
        }
        const uint64_t *a = signature_of(s, item->node.left);
        tb->kernels->apply(tb, item->node.op, item->room, a,
                           signature_of(s, second_operand(item->node)));
        item->signature = item->room;
    }
    return item->signature;
}

/* Of an operator that is not temporal. */
static screen_row combine(law f, const screen_row *a, const screen_row *b) {
    screen_row row;
    for (size_t i = 0; i < SCREEN_STRIPS; i++) {
        row.strips[i] = LAW_BITWISE(f, a->strips[i], b->strips[i], (strip){0});
    }
    return row;
}

void stack_push(node_stack *s, ltl_node node) {
    uint32_t index = s->count++;
    stacked_node *item = &s->items[index];
    const stacked_node *left = &s->items[node.left];
    const stacked_node *right = &s->items[second_operand(node)];
    item->node = node;
    item->spelling = NOT_FOUND;
    item->symbols = 1 + left->symbols + (node.right == NO_NODE ? 0 : right->symbols);
    item->rank = random_next(&(rng){(left->rank * 31 + right->rank) * RANK_STRIDE + node.op});
    item->signature = NULL;
    if (op_is_temporal(node.op)) {
        item->verdicts = screen_verdicts(s->shown, signature_of(s, index));
    } else {
        item->verdicts = combine(OPERATORS[node.op].expansion, &left->verdicts, &right->verdicts);
    }
}

/* It goes by the operands' verdicts alone: on each lane where a value is wanted, some carry must
 * give it. */
op_set stack_root_operators(const node_stack *s, uint32_t left, uint32_t right) {
    const screen_row *a = &s->items[left].verdicts;
    const screen_row *b = &s->items[right == NO_NODE ? left : right].verdicts;
    op_set possible = LEARNABLE_OPS;
#pragma GCC unroll 4
    for (unsigned operands = 0; operands < 4; operands++) {
        strip demanded = {0};
        strip refused = {0};
        for (size_t i = 0; i < SCREEN_STRIPS; i++) {
            strip lanes = (operands & 1 ? a->strips[i] : ~a->strips[i]) &
                          (operands & 2 ? b->strips[i] : ~b->strips[i]);
            demanded |= lanes & s->shown->demanded.strips[i];
            refused |= lanes & s->shown->refused.strips[i];
        }
        possible &= strip_any(demanded) ? s->may_give[true][operands] : possible;
        possible &= strip_any(refused) ? s->may_give[false][operands] : possible;
    }
    return possible;
}

/* A node that is equivalent to another can be merged with it, in favour of the one with fewer
 * symbols. That keeps the meaning, saves an operator node, and adds to no measure of size. */
bool stack_is_needless(const node_stack *s, ltl_node node) {
    const stacked_node *left = &s->items[node.left];
    if (node.right == NO_NODE ? left->node.op == node.op && op_absorbs_itself(node.op)
                              : node.left == node.right && op_doubled(node.op) == LAW_LEFT) {
        return true;
    }
    if (op_commutes(node.op)) {
        const stacked_node *right = &s->items[node.right];
        if (left->symbols != right->symbols ? left->symbols > right->symbols
                                            : left->rank > right->rank) {
            return true;
        }
    }
    for (uint32_t i = s->propositions; i < s->count; i++) {
        ltl_node other = s->items[i].node;
        if (other.op == node.op && other.left == node.left && other.right == node.right) {
            return true;
        }
    }
    return false;
}

static uint32_t spelling_of(node_stack *s, uint32_t index) {
    stacked_node *item = &s->items[index];
    if (item->spelling == NOT_FOUND) {
        uint32_t left = spelling_of(s, item->node.left);
        uint32_t right = item->node.right == NO_NODE ? NO_NODE : spelling_of(s, item->node.right);
        item->spelling = pool_node(&s->pool, item->node.op, left, right);
    }
    return item->spelling;
}

static bool are_equivalent(node_stack *s, uint32_t first, uint32_t second) {
    uint32_t pair[2];
    pair[0] = spelling_of(s, first);
    pair[1] = spelling_of(s, second);
    uint32_t index = interner_add(&s->compared, pair, sizeof pair);
    if (index == s->equivalent.count) {
        arena *scratch = arena_child(s->memory);
        formula f = pool_extract(scratch, &s->pool, pair[0]);
        formula g = pool_extract(scratch, &s->pool, pair[1]);
        bool same = ltl_implies(scratch, &f, &g, s->over, NULL, NULL) == DECIDED_YES &&
                    ltl_implies(scratch, &g, &f, s->over, NULL, NULL) == DECIDED_YES;
        arena_free(scratch);
        VEC_PUSH(s->memory, s->equivalent, same);
    }
    return s->equivalent.items[index];
}

bool stack_top_is_repeat(node_stack *s) {
    uint32_t top = s->count - 1;
    for (uint32_t i = 0; i < top; i++) {
        if (screen_rows_are_equal(&s->items[i].verdicts, &s->items[top].verdicts) &&
            are_equivalent(s, i, top)) {
            return true;
        }
    }
    return false;
}

formula stack_extract(node_stack *s) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < s->count; i++) {
        ltl_node node = s->items[i].node;
        if (node.op != OP_ATOM) {
            node.left = s->numbers[node.left];
            node.right = node.right == NO_NODE ? NO_NODE : s->numbers[node.right];
        } else if (!s->items[i].parents) {
            continue;
        }
        s->numbers[i] = count;
        s->nodes[count++] = node;
    }
    return (formula){s->nodes, count, count - 1};
}
