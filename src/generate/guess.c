/* Rejection sampling. The values that all traces of the class share, and that follow from the root
 * by unit propagation, are not left to chance. That keeps the draw uniform at each length. */
#include "base/budget.h"
#include "generate/collector.h"

/* What a subformula must be at a step. Both bits are a contradiction, which no guess survives. */
enum {
    MUST_FAIL = 1,
    MUST_HOLD = 2,
    MUST_BOTH = 3
};

enum {
    SPARE_TRACES = 16 /* the tries of so many are allowed on top */
};

typedef struct {
    uint32_t step, proposition;
    bool value;
} forced_value;

typedef VEC(forced_value) forced_list;

/* What an input must be, for the law to be what it must. */
static uint8_t demand_on(law f, law_input input, uint8_t must) {
    uint8_t demand = 0;
    for (int value = 0; value <= 1; value++) {
        law rest = law_given(f, input, value);
        if ((rest == LAW_FALSE && must & MUST_HOLD) || (rest == LAW_TRUE && must & MUST_FAIL)) {
            demand |= value ? MUST_FAIL : MUST_HOLD;
        }
    }
    return demand;
}

/* Passes the demands on a node down to its operands, a and b, and on to its own later steps. */
static void push_down(ltl_op op, uint8_t *own, uint8_t *a, uint8_t *b, size_t length) {
    law f = OPERATORS[op].expansion;
    uint8_t *carried = op_is_shift(op) ? a : own;
    for (size_t i = 0; i < length; i++) {
        if (own[i]) {
            a[i] |= demand_on(f, INPUT_LEFT, own[i]);
            b[i] |= demand_on(f, INPUT_RIGHT, own[i]);
        }
        if (own[i] && i + 1 < length) {
            carried[i + 1] |= demand_on(f, INPUT_CARRY, own[i]);
        }
    }
}

/* They hold for a trace of any length and loop, at the steps that it has. */
static forced_list forced_values(arena *memory, const collector *c) {
    const formula *f = c->order->rule;
    size_t length = c->order->longest;
    uint8_t *must = ARENA_ARRAY(memory, uint8_t, f->count * length);
    must[f->root * length] = c->positive ? MUST_HOLD : MUST_FAIL;
    forced_list forced = {0};
    for (uint32_t n = f->count; n-- > 0;) {
        budget_poll();
        ltl_node node = f->nodes[n];
        uint8_t *own = must + n * length;
        unsigned arity = OPERATORS[node.op].arity;
        if (arity > 0) {
            push_down(node.op, own, must + node.left * length,
                      must + (arity > 1 ? node.right : node.left) * length, length);
        }
        for (uint32_t i = 0; node.op == OP_ATOM && i < length; i++) {
            if (own[i] != 0 && own[i] != MUST_BOTH) {
                VEC_PUSH(memory, forced, (forced_value){i, node.left, own[i] == MUST_HOLD});
            }
        }
    }
    return forced;
}

void guess_traces(collector *c, uint32_t tries) {
    const sample_order *order = c->order;
    arena *scratch = arena_child(c->memory);
    forced_list forced = forced_values(scratch, c);
    uint64_t credit = (uint64_t)SPARE_TRACES * tries;
    for (; credit > 0 && !collector_is_full(c); credit--) {
        uint32_t lengths = order->longest - order->shortest + 1;
        draft_randomise(c, order->shortest + random_below(&c->dice, lengths));
        for (size_t i = 0; i < forced.count; i++) {
            forced_value must = forced.items[i];
            draft_set(c, must.step, must.proposition, must.value);
        }
        credit += collector_try(c) ? tries : 0;
    }
    arena_free(scratch);
}
