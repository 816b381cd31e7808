#include "write/alloy_width.h"

#include <math.h>

#include "base/budget.h"

enum {
    MAX_BIT_WIDTH = 30 /* Alloy's limit */
};

typedef struct {
    double nodes, largest;
    double *variables; /* the magnitude of each that is a number */
} survey;

static double magnitude(survey *s, const term *t);

static double own_magnitude(survey *s, const term *t) {
    double a = magnitude(s, t->a);
    if (t->kind == TERM_LET) {
        s->variables[t->value] = a;
    }
    double b = magnitude(s, t->b);
    double c = magnitude(s, t->c);
    switch (t->kind) {
    case TERM_NUMBER:
        return fabs((double)t->value);
    case TERM_COUNT:
        return pow(s->nodes, t->a->arity);
    case TERM_SUM:
        return a * pow(s->nodes, t->binder_count);
    case TERM_PLUS:
    case TERM_MINUS:
        return a + b;
    case TERM_TIMES:
        return a * b;
    case TERM_QUOTIENT:
    case TERM_REMAINDER:
        return a;
    case TERM_VARIABLE:
        return s->variables[t->value];
    default:
        return t->sort == SORT_NUMBER ? fmax(b, c) : 0;
    }
}

/* The most that a number can be from 0; for any other term, 0. */
static double magnitude(survey *s, const term *t) {
    if (!t) {
        return 0;
    }
    budget_poll();
    for (uint32_t i = 0; i < t->binder_count; i++) {
        magnitude(s, t->binders[i].domain);
    }
    double own = own_magnitude(s, t);
    s->largest = fmax(s->largest, own);
    return own;
}

/* The amount itself is written as a relation, and only the numbers inside it count. */
static void survey_amount(survey *s, const term *t) {
    for (; t->kind != TERM_NUMBER; t = t->kind == TERM_SUM ? t->a : t->b) {
        for (uint32_t i = 0; i < t->binder_count; i++) {
            magnitude(s, t->binders[i].domain);
        }
        double a = t->kind == TERM_SUM ? 0 : magnitude(s, t->a);
        if (t->kind == TERM_LET) {
            s->variables[t->value] = a;
        } else if (t->kind == TERM_COUNT) {
            return;
        }
    }
}

unsigned alloy_bit_width(arena *memory, const program *rules, uint64_t nodes, uint64_t further) {
    survey s = {(double)nodes, fmax(1, (double)further),
                ARENA_ARRAY(memory, double, rules->variables)};
    for (size_t i = 0; i < rules->facts.count; i++) {
        magnitude(&s, rules->facts.items[i].condition);
    }
    for (size_t i = 0; i < rules->objectives.count; i++) {
        survey_amount(&s, rules->objectives.items[i].amount);
    }
    if (s.largest >= 1 << (MAX_BIT_WIDTH - 1)) {
        fault_raise(
            LTLEARN_BAD_INPUT,
            "the constraints' counts may not fit Alloy's integers, which have at most %d bits",
            MAX_BIT_WIDTH);
    }
    unsigned bits = 2;
    while ((uint64_t)s.largest >> (bits - 1)) {
        bits++;
    }
    return bits;
}
