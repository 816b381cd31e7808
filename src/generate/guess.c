/* Rejection sampling. The values that all traces of the class share, and that follow from the root
 * by plain propagation, are not left to chance. That keeps the draw uniform at each length. */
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

static uint8_t negated(uint8_t must) {
    return (uint8_t)((must & MUST_FAIL ? MUST_HOLD : 0) | (must & MUST_HOLD ? MUST_FAIL : 0));
}

/* Passes the demands on a node down to its operands, a and b. */
static void push_down(ltl_op op, const uint8_t *own, uint8_t *a, uint8_t *b, size_t length) {
    uint8_t so_far = 0;
    for (size_t i = 0; i < length; i++) {
        uint8_t holds = own[i] & MUST_HOLD;
        uint8_t fails = own[i] & MUST_FAIL;
        so_far |= own[i];
        switch (op) {
        case OP_NOT:
            a[i] |= negated(own[i]);
            break;
        case OP_NEXT:
            a[i] |= i > 0 ? own[i - 1] : 0;
            break;
        case OP_ALWAYS:
            a[i] |= so_far & MUST_HOLD;
            break;
        case OP_EVENTUALLY:
            a[i] |= so_far & MUST_FAIL;
            break;
        case OP_AND:
            a[i] |= holds;
            b[i] |= holds;
            break;
        case OP_OR:
            a[i] |= fails;
            b[i] |= fails;
            break;
        case OP_IMPLIES:
            a[i] |= negated(fails);
            b[i] |= fails;
            break;
        case OP_UNTIL:
        case OP_WEAK_UNTIL:
            b[i] |= fails;
            break;
        case OP_RELEASE:
            b[i] |= holds;
            break;
        default:
            break;
        }
    }
}

/* They hold for a trace of any length and loop, at the steps that it has. */
static forced_list forced_values(arena *memory, const collector *h) {
    const formula *f = h->order->rule;
    size_t length = h->order->longest;
    uint8_t *must = ARENA_ARRAY(memory, uint8_t, f->count * length);
    must[f->root * length] = h->positive ? MUST_HOLD : MUST_FAIL;
    forced_list forced = {0};
    for (uint32_t n = f->count; n-- > 0;) {
        budget_poll();
        ltl_node node = f->nodes[n];
        const uint8_t *own = must + n * length;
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

void guess_traces(collector *h, uint32_t tries) {
    const sample_order *order = h->order;
    arena *scratch = arena_child(h->memory);
    forced_list forced = forced_values(scratch, h);
    uint64_t credit = (uint64_t)SPARE_TRACES * tries;
    for (; credit > 0 && !collector_is_full(h); credit--) {
        uint32_t lengths = order->longest - order->shortest + 1;
        draft_randomise(h, order->shortest + random_below(&h->dice, lengths));
        for (size_t i = 0; i < forced.count; i++) {
            forced_value must = forced.items[i];
            draft_set(h, must.step, must.proposition, must.value);
        }
        credit += collector_try(h) ? tries : 0;
    }
    arena_free(scratch);
}
