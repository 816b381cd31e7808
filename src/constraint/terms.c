#include "base/budget.h"
#include "constraint/checker.h"

enum {
    MAX_ARITY = 16,
    MAX_DEPTH = 500,
    MAX_TERMS = 1000000
};

/* Steps count as well as terms, since a call can take many steps and make no term. */
static void count_term(checker *c) {
    if (++c->terms % 1024 == 0) {
        budget_poll();
    }
    if (c->terms > MAX_TERMS) {
        SPAN_RAISE(c->outermost,
                   "the constraints are too large: over %d parts once calls are expanded",
                   MAX_TERMS);
    }
}

void checker_descend(checker *c, size_t levels) {
    count_term(c);
    if (c->depth + levels > MAX_DEPTH) {
        SPAN_RAISE(c->outermost, "this is nested more than %d levels deep once calls are expanded",
                   MAX_DEPTH);
    }
    c->depth += (unsigned)levels;
}

const term *term_new(checker *c, term model) {
    count_term(c);
    return arena_copy(c->trial ? c->scratch : c->memory, &model, 1, sizeof model);
}

const term *term_formula(checker *c, term_kind kind, const term *a, const term *b, span place) {
    return term_new(c, (term){.kind = kind, .sort = SORT_FORMULA, .a = a, .b = b, .place = place});
}

const term *term_not(checker *c, const term *a, span place) {
    return term_formula(c, TERM_NOT, a, NULL, place);
}

const term *term_relation(checker *c, term_kind kind, size_t arity, const term *a, const term *b,
                          span place) {
    if (arity > MAX_ARITY) {
        SPAN_RAISE(place, "this relation has arity %zu, and the limit is %d", arity, MAX_ARITY);
    }
    return term_new(c, (term){.kind = kind,
                              .sort = SORT_RELATION,
                              .arity = (uint32_t)arity,
                              .a = a,
                              .b = b,
                              .place = place});
}

const term *term_number(checker *c, int64_t value, span place) {
    return term_new(
        c, (term){.kind = TERM_NUMBER, .sort = SORT_NUMBER, .value = value, .place = place});
}

const term *term_if(checker *c, const term *condition, const term *then, const term *otherwise,
                    span place) {
    return term_new(c, (term){.kind = TERM_IF,
                              .sort = then->sort,
                              .arity = then->arity,
                              .a = condition,
                              .b = then,
                              .c = otherwise,
                              .place = place});
}

const term *term_variable(checker *c, const term *like) {
    return term_new(c, (term){.kind = TERM_VARIABLE,
                              .sort = like->sort,
                              .arity = like->arity,
                              .value = c->rules->variables++,
                              .place = like->place});
}

static const term *union_of(checker *c, const term *const *relations, size_t count, span place) {
    if (count == 1) {
        return relations[0];
    }
    const term *a = union_of(c, relations, count / 2, place);
    const term *b = union_of(c, relations + count / 2, count - count / 2, place);
    return term_relation(c, TERM_UNION, a->arity, a, b, place);
}

/* Two relations overlap across the halves, or within one. NULL for a single relation. */
static const term *overlap(checker *c, const term *const *relations, size_t count, span place) {
    if (count == 1) {
        return NULL;
    }
    size_t half = count / 2;
    const term *a = union_of(c, relations, half, place);
    const term *b = union_of(c, relations + half, count - half, place);
    const term *common = term_relation(c, TERM_INTERSECTION, a->arity, a, b, place);
    const term *found = term_formula(c, TERM_SOME, common, NULL, place);
    const term *low = overlap(c, relations, half, place);
    const term *high = overlap(c, relations + half, count - half, place);
    found = low ? term_formula(c, TERM_OR, found, low, place) : found;
    return high ? term_formula(c, TERM_OR, found, high, place) : found;
}

const term *term_disjoint(checker *c, const term *const *relations, size_t count, span place) {
    const term *found = overlap(c, relations, count, place);
    return term_formula(c, found ? TERM_NOT : TERM_TRUE, found, NULL, place);
}

void context_declare(checker *c, context *where, const char *name, const term *meaning) {
    scope inner = {where->variables, name, meaning};
    where->variables = arena_copy(c->scratch, &inner, 1, sizeof inner);
}

void context_enclose(checker *c, context *where, term around) {
    enclosure inner = {where->enclosing, around};
    where->enclosing = arena_copy(c->scratch, &inner, 1, sizeof inner);
}

void context_bind(checker *c, context *where, const char *name, const term *value) {
    if (!value->a) {
        context_declare(c, where, name, value);
        return;
    }
    const term *variable = term_variable(c, value);
    context_declare(c, where, name, variable);
    context_enclose(c, where, (term){.kind = TERM_LET, .value = variable->value, .a = value});
}

const term *term_enclosed(checker *c, const term *body, const enclosure *inner,
                          const enclosure *outer) {
    for (; inner != outer; inner = inner->outer) {
        term around = inner->around;
        around.sort = body->sort;
        around.arity = body->arity;
        around.place = body->place;
        if (around.kind == TERM_LET) {
            around.b = body;
        } else {
            around.kind = TERM_SUM;
            around.a = around.a
                           ? term_if(c, around.a, body, term_number(c, 0, body->place), body->place)
                           : body;
        }
        body = term_new(c, around);
    }
    return body;
}
