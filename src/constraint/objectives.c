/* Lifting objectives out of facts, and splitting facts into conjuncts. */
#include <stdlib.h>

#include "constraint/checker.h"

const term *check_objective(checker *c, const syntax *node, context where) {
    if (where.barrier) {
        SPAN_RAISE(
            node->word->place,
            "the objective '%s' cannot stand %s; it may be under 'all', 'and', 'let' and pred "
            "calls",
            node->word->text, where.barrier);
    }
    const term *set = check_operand(c, node->a, where, SORT_RELATION);
    bool nonempty = node->op != TOKEN_SOFTNO;
    if (!c->trial) {
        const term *count = term_new(
            c, (term){.kind = TERM_COUNT, .sort = SORT_NUMBER, .a = set, .place = node->place});
        objective goal = {.amount = term_enclosed(c, count, where.enclosing, NULL),
                          .maximise = node->op == TOKEN_MAXSOME,
                          .level = (uint32_t)node->number,
                          .place = node->place};
        VEC_PUSH(c->memory, c->rules->objectives, goal);
    }
    return term_formula(c, nonempty ? TERM_SOME : TERM_TRUE, nonempty ? set : NULL, NULL,
                        node->place);
}

static span_list with_equations(checker *c, span place) {
    size_t count = c->equations.count ? c->equations.count + 1 : 0;
    span *places = ARENA_ARRAY(c->memory, span, count);
    for (size_t i = 0; i < count; i++) {
        places[i] = i ? c->equations.items[i - 1] : place;
    }
    return (span_list){places, count};
}

static void add_conjunct(checker *c, const paragraph *written, const term *condition) {
    span place = condition->place;
    if (written->kind != PARAGRAPH_SOFT_FACT) {
        VEC_PUSH(c->memory, c->rules->facts, (fact){condition, place, with_equations(c, place)});
        return;
    }
    const term *amount =
        term_if(c, condition, term_number(c, 0, place), term_number(c, 1, place), place);
    VEC_PUSH(c->memory, c->rules->objectives,
             (objective){.amount = amount, .level = written->priority, .place = place});
}

void add_conjuncts(checker *c, const paragraph *written, const term *body, const enclosure *lets) {
    if (body->kind == TERM_AND) {
        add_conjuncts(c, written, body->a, lets);
        add_conjuncts(c, written, body->b, lets);
    } else if (body->kind == TERM_LET) {
        enclosure inner = {lets, *body};
        add_conjuncts(c, written, body->b, &inner);
    } else if (body->kind != TERM_TRUE || written->kind == PARAGRAPH_SOFT_FACT) {
        /* A soft fact that always holds is kept, since its priority occurs. */
        add_conjunct(c, written, term_enclosed(c, body, lets, NULL));
    }
}

static int highest_first(const void *a, const void *b) {
    uint32_t first = *(const uint32_t *)a;
    uint32_t second = *(const uint32_t *)b;
    return (first < second) - (first > second);
}

void number_levels(checker *c) {
    program *rules = c->rules;
    size_t count = rules->objectives.count;
    uint32_t *sorted = ARENA_ARRAY(c->scratch, uint32_t, count + 1); /* the extra one is 0 */
    for (size_t i = 0; i < count; i++) {
        sorted[i] = rules->objectives.items[i].level;
    }
    qsort(sorted, count + 1, sizeof *sorted, highest_first);
    for (size_t i = 0; i <= count; i++) {
        if (i == 0 || sorted[i] != sorted[i - 1]) {
            VEC_PUSH(c->memory, rules->priorities, sorted[i]);
        }
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t *level = &rules->objectives.items[i].level;
        const uint32_t *found = bsearch(level, rules->priorities.items, rules->priorities.count,
                                        sizeof *level, highest_first);
        *level = (uint32_t)(found - rules->priorities.items);
    }
}
