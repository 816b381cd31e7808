#include "diagnose/closure.h"

#include "base/budget.h"

enum {
    MOST_STEPS = 64,
    MOST_TABLES = 256
};

/* A table has a bit for each step of each trace. */
typedef struct {
    const sample *traces;
    uint64_t max_errors;
    uint64_t steps, firsts, positive_firsts, lasts;
    uint32_t repeats[MOST_STEPS]; /* of the trace that starts at each step */
    uint64_t tables[MOST_TABLES];
    uint32_t count;
    interner known;
    bool separates, overflows;
} closure;

static uint64_t bit(uint32_t index) {
    return (uint64_t)1 << index;
}

static uint64_t next_of(const closure *c, uint64_t table) {
    uint64_t next = table >> 1 & ~c->lasts;
    for (uint32_t i = 0, start = 0; i < c->traces->traces.count; i++) {
        const trace *t = &c->traces->traces.items[i];
        if (t->loop != NO_LOOP && table & bit(start + t->loop)) {
            next |= bit(start + t->length - 1);
        }
        start += t->length;
    }
    return next;
}

static uint64_t until(const closure *c, uint64_t left, uint64_t right) {
    for (uint64_t before = 0; right != before;) {
        before = right;
        right |= left & next_of(c, right);
    }
    return right;
}

static uint64_t apply(const closure *c, ltl_op op, uint64_t left, uint64_t right) {
    switch (op) {
    case OP_NOT:
        return c->steps & ~left;
    case OP_NEXT:
        return next_of(c, left);
    case OP_EVENTUALLY:
        return until(c, c->steps, left);
    case OP_ALWAYS:
        return c->steps & ~until(c, c->steps, c->steps & ~left);
    case OP_AND:
        return left & right;
    case OP_OR:
        return left | right;
    case OP_IMPLIES:
        return (c->steps & ~left) | right;
    default:
        return until(c, left, right);
    }
}

static bool fits(const closure *c, uint64_t table) {
    uint64_t errors = 0;
    for (uint64_t wrong = (table & c->firsts) ^ c->positive_firsts;
         wrong && errors <= c->max_errors; wrong &= wrong - 1) {
        errors += c->repeats[__builtin_ctzll(wrong)];
    }
    return errors <= c->max_errors;
}

static void add_table(closure *c, uint64_t table) {
    c->separates |= fits(c, table);
    if (interner_find(&c->known, &table, sizeof table) != NOT_FOUND) {
        return;
    }
    c->overflows |= c->count == MOST_TABLES;
    if (!c->overflows) {
        interner_add(&c->known, &table, sizeof table);
        c->tables[c->count++] = table;
    }
}

static bool lay_out(closure *c) {
    for (uint32_t i = 0, start = 0; i < c->traces->traces.count; i++) {
        const trace *t = &c->traces->traces.items[i];
        if (t->length > MOST_STEPS - start) {
            return false;
        }
        c->firsts |= bit(start);
        c->repeats[start] = t->repeats;
        c->positive_firsts |= t->positive ? bit(start) : 0;
        start += t->length;
        c->lasts |= bit(start - 1);
        c->steps = UINT64_MAX >> (MOST_STEPS - start);
    }
    return true;
}

static uint64_t proposition_table(const sample *traces, uint32_t proposition) {
    uint64_t table = 0;
    for (uint32_t i = 0, at = 0; i < traces->traces.count; i++) {
        const trace *t = &traces->traces.items[i];
        for (uint32_t step = 0; step < t->length; step++, at++) {
            table |= letter_has(traces, t->steps[step], proposition) ? bit(at) : 0;
        }
    }
    return table;
}

/* Applies the operator to one table, and to it with each that is no later. */
static void combine(closure *c, ltl_op op, uint32_t index) {
    for (uint32_t other = OPERATORS[op].arity == 2 ? 0 : index; other <= index; other++) {
        add_table(c, apply(c, op, c->tables[index], c->tables[other]));
        add_table(c, apply(c, op, c->tables[other], c->tables[index]));
    }
}

separability closure_separates(arena *scratch, const sample *traces, op_set operators,
                               uint64_t max_errors) {
    closure c = {.traces = traces, .max_errors = max_errors, .known = {.memory = scratch}};
    if (!lay_out(&c)) {
        return SEPARABILITY_UNKNOWN;
    }
    for (uint32_t p = 0; p < sample_propositions(traces); p++) {
        add_table(&c, proposition_table(traces, p));
    }
    for (uint32_t i = 0; i < c.count && !c.separates && !c.overflows; i++) {
        budget_poll();
        FOR_EACH_OPERATOR(op, operators) {
            combine(&c, op, i);
        }
    }
    if (c.separates) {
        return SEPARABLE;
    }
    return c.overflows ? SEPARABILITY_UNKNOWN : INSEPARABLE;
}
