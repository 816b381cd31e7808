#include "eval/reference.h"

#include "base/budget.h"

enum {
    POLL_VALUES = 1 << 20
};

static bool unfold(ltl_op op, bool a, bool b, bool later) {
    switch (op) {
    case OP_NOT:
        return !a;
    case OP_AND:
        return a && b;
    case OP_OR:
        return a || b;
    case OP_IMPLIES:
        return !a || b;
    case OP_IFF:
        return a == b;
    case OP_EVENTUALLY:
        return a || later;
    case OP_ALWAYS:
        return a && later;
    case OP_UNTIL:
    case OP_WEAK_UNTIL:
        return b || (a && later);
    case OP_RELEASE:
        return b && (a || later);
    default:
        return op == OP_TRUE;
    }
}

bool reference_unfold(ltl_op op, bool a, bool b, bool later) {
    return unfold(op, a, b, later);
}

bool reference_holds_at_end(ltl_op op) {
    return op == OP_ALWAYS || op == OP_WEAK_UNTIL || op == OP_RELEASE;
}

static void unfold_backwards(const trace *t, ltl_op op, const bool *a, const bool *b, bool *out) {
    /* Greatest fixed points start from true. One round of the loop settles its first step. */
    bool later = reference_holds_at_end(op);
    if (op_is_temporal(op)) {
        for (uint32_t i = t->length; i > t->loop; i--) {
            later = unfold(op, a[i - 1], b[i - 1], later);
        }
    }
    for (uint32_t i = t->length; i-- > 0;) {
        out[i] = later = unfold(op, a[i], b[i], later);
    }
}

static void spend(size_t *unpolled, size_t values) {
    *unpolled += values;
    if (*unpolled >= POLL_VALUES) {
        *unpolled = 0;
        budget_poll();
    }
}

void reference_values(const sample *s, const trace *t, const formula *f, bool *values) {
    size_t length = t->length;
    size_t unpolled = 0;
    for (uint32_t n = 0; n < f->count; n++) {
        spend(&unpolled, length);
        ltl_node node = f->nodes[n];
        unsigned arity = OPERATORS[node.op].arity;
        bool *out = values + n * length;
        if (arity == 0) {
            for (size_t i = 0; i < length; i++) {
                out[i] =
                    node.op == OP_ATOM ? letter_has(s, t->steps[i], node.left) : node.op == OP_TRUE;
            }
            continue;
        }
        const bool *a = values + node.left * length;
        if (node.op == OP_NEXT) {
            for (size_t i = 0; i + 1 < length; i++) {
                out[i] = a[i + 1];
            }
            out[length - 1] = t->loop != NO_LOOP && a[t->loop];
        } else {
            unfold_backwards(t, node.op, a, arity > 1 ? values + node.right * length : a, out);
        }
    }
}

bool *reference_verdicts(arena *memory, const sample *s, const formula *f) {
    bool *verdicts = ARENA_ARRAY(memory, bool, s->traces.count);
    arena *scratch = arena_child(memory);
    bool *values = ARENA_ARRAY(scratch, bool, f->count * s->longest);
    size_t unpolled = 0;
    for (size_t i = 0; i < s->traces.count; i++) {
        const trace *t = &s->traces.items[i];
        spend(&unpolled, (size_t)f->count * t->length);
        reference_values(s, t, f, values);
        verdicts[i] = values[(size_t)f->root * t->length];
    }
    arena_free(scratch);
    return verdicts;
}
