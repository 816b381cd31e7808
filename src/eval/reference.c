#include "eval/reference.h"

#include "base/budget.h"

enum {
    POLL_VALUES = 1 << 20
};

/* These set `out` from an expression in the step i. Bitwise operators spare it the branches. */
#define EACH_STEP(value)                                                                           \
    for (size_t i = 0; i < length; i++) {                                                          \
        out[i] = (value);                                                                          \
    }

/* `later` is the value at the next step, and past the end of a finite trace it is `at_end`. From
 * that, one round of a loop settles the value at its first step. */
#define FIXED_POINT(at_end, value)                                                                 \
    later = (at_end);                                                                              \
    for (size_t i = length; i-- > loop;) {                                                         \
        later = (value);                                                                           \
    }                                                                                              \
    for (size_t i = length; i-- > 0;) {                                                            \
        out[i] = later = (value);                                                                  \
    }

static void evaluate(const sample *s, const trace *t, ltl_node node, const bool *values,
                     bool *out) {
    const size_t length = t->length;
    const size_t loop = t->loop;
    const bool *a = OPERATORS[node.op].arity > 0 ? values + node.left * length : out;
    const bool *b = OPERATORS[node.op].arity > 1 ? values + node.right * length : out;
    bool later = false;
    switch (node.op) {
    case OP_ATOM:
        EACH_STEP(letter_has(s, t->steps[i], node.left));
        break;
    case OP_TRUE:
    case OP_FALSE:
        EACH_STEP(node.op == OP_TRUE);
        break;
    case OP_NOT:
        EACH_STEP(!a[i]);
        break;
    case OP_AND:
        EACH_STEP(a[i] & b[i]);
        break;
    case OP_OR:
        EACH_STEP(a[i] | b[i]);
        break;
    case OP_IMPLIES:
        EACH_STEP((!a[i]) | b[i]);
        break;
    case OP_IFF:
        EACH_STEP(a[i] == b[i]);
        break;
    case OP_NEXT:
        EACH_STEP(i + 1 < length ? a[i + 1] : loop != NO_LOOP && a[loop]);
        break;
    case OP_WEAK_NEXT:
        EACH_STEP(i + 1 < length ? a[i + 1] : loop == NO_LOOP || a[loop]);
        break;
    case OP_EVENTUALLY:
        FIXED_POINT(false, a[i] | later);
        break;
    case OP_ALWAYS:
        FIXED_POINT(true, a[i] & later);
        break;
    case OP_UNTIL:
    case OP_WEAK_UNTIL:
        FIXED_POINT(node.op == OP_WEAK_UNTIL, b[i] | (a[i] & later));
        break;
    case OP_RELEASE:
        FIXED_POINT(true, b[i] & (a[i] | later));
        break;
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
    size_t unpolled = 0;
    for (size_t n = 0; n < f->count; n++) {
        spend(&unpolled, t->length);
        evaluate(s, t, f->nodes[n], values, values + n * t->length);
    }
}

bool reference_holds(arena *scratch, const sample *s, const trace *t, const formula *f) {
    arena *memory = arena_child(scratch);
    bool *values = ARENA_ARRAY(memory, bool, (size_t)f->count * t->length);
    reference_values(s, t, f, values);
    bool holds = values[(size_t)f->root * t->length];
    arena_free(memory);
    return holds;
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
