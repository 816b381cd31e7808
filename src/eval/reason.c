#include "eval/reason.h"

#include "base/budget.h"

typedef struct {
    const trace *t;
    const formula *f;
    const bool *values;
    const bool *temporal; /* by node: whether it has a temporal operator at or below it */
} evidence;

static bool holds(const evidence *e, uint32_t node, uint32_t step) {
    return e->values[(size_t)node * e->t->length + step];
}

static uint32_t step_after(const trace *t, uint32_t step) {
    return step + 1 < t->length ? step + 1 : t->loop;
}

/* The operand that settles a fixed point at this step, or NO_NODE if that is left to the next. */
static uint32_t settled_by(const evidence *e, ltl_node at, uint32_t step) {
    law f = OPERATORS[at.op].expansion;
    if (at.right != NO_NODE) {
        f = law_given(f, INPUT_RIGHT, holds(e, at.right, step));
    }
    if (law_is_constant(f)) {
        return at.right;
    }
    return law_is_settled(f, INPUT_LEFT, holds(e, at.left, step)) ? at.left : NO_NODE;
}

static claim temporal_reason(const evidence *e, uint32_t node, uint32_t from) {
    ltl_node at = e->f->nodes[node];
    if (op_is_shift(at.op)) {
        uint32_t next = step_after(e->t, from);
        return next == NO_LOOP ? (claim){CLAIM_NO_NEXT, node, from}
                               : (claim){CLAIM_AT, at.left, next};
    }
    budget_poll();
    for (uint32_t step = from, seen = 0; step != NO_LOOP && seen < e->t->length; seen++) {
        uint32_t operand = settled_by(e, at, step);
        if (operand != NO_NODE) {
            return (claim){CLAIM_AT, operand, step};
        }
        step = step_after(e->t, step);
    }
    /* What goes on for ever: the b of a U b stays false, and the a of a W b stays true. */
    law put_off = law_given(OPERATORS[at.op].expansion, INPUT_CARRY, OPERATORS[at.op].weak);
    bool by_right =
        at.right != NO_NODE && law_is_settled(put_off, INPUT_RIGHT, holds(e, at.right, from));
    return (claim){CLAIM_ONWARDS, by_right ? at.right : at.left, from};
}

/* The operand to follow through a Boolean operator: one that settles it alone, or else the only
 * temporal one, or the consequent. NO_NODE if two count equally. */
static uint32_t boolean_reason(const evidence *e, ltl_node at, uint32_t step) {
    if (at.right == NO_NODE) {
        return at.left;
    }
    law f = OPERATORS[at.op].expansion;
    bool left = law_is_settled(f, INPUT_LEFT, holds(e, at.left, step));
    bool right = law_is_settled(f, INPUT_RIGHT, holds(e, at.right, step));
    if (left || right) {
        return left && (!right || e->temporal[at.right]) ? at.left : at.right;
    }
    if (e->temporal[at.left] && e->temporal[at.right]) {
        return op_commutes(at.op) ? NO_NODE : at.right;
    }
    return e->temporal[at.left] ? at.left : at.right;
}

reason_path reason_find(arena *memory, const trace *t, const formula *f, const bool *values) {
    bool *temporal = ARENA_ARRAY(memory, bool, f->count);
    for (uint32_t node = 0; node < f->count; node++) {
        ltl_node at = f->nodes[node];
        unsigned arity = OPERATORS[at.op].arity;
        temporal[node] = op_is_temporal(at.op) || (arity > 0 && temporal[at.left]) ||
                         (arity > 1 && temporal[at.right]);
    }
    evidence e = {t, f, values, temporal};
    reason_path path = {0};
    claim now = {CLAIM_AT, f->root, 0};
    while (now.kind == CLAIM_AT && now.node != NO_NODE && temporal[now.node]) {
        if (op_is_temporal(f->nodes[now.node].op)) {
            now = temporal_reason(&e, now.node, now.step);
            VEC_PUSH(memory, path.claims, now);
            continue;
        }
        now.node = boolean_reason(&e, f->nodes[now.node], now.step);
        if (now.node != NO_NODE && !temporal[now.node]) {
            VEC_PUSH(memory, path.claims, now);
        }
    }
    /* A reason that spans the whole trace, or has two parts, points to no step of its own. */
    bool spans = now.node == NO_NODE || now.kind == CLAIM_ONWARDS;
    path.decided = !spans || path.claims.count > (now.node == NO_NODE ? 0 : 1);
    return path;
}
