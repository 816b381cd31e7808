/* Abstract interpretation of the facts over a map of places, repeated until nothing more is learnt.
 * Every rule only draws a consequence, so a term that no rule knows is simply passed over. */
#include "constraint/deduce.h"

#include "constraint/places.h"

enum {
    ROOT_PLACE = 0, /* the named nodes follow */
    MOST_ROUNDS = 32,
    MOST_STEPS = 200000, /* lets can make a short text a huge term */
    DEEPEST = 1000,      /* or a very deep one */
    MOST_PLACES = 4096
};

typedef struct scope scope;

/* A term with the variables that it sees. Without a term it is the one node `place`, or if that is
 * NO_NODE, unknown. */
typedef struct {
    const term *t;
    const scope *sees;
    uint32_t place;
    uint32_t depth; /* of the recursion that led here */
} closure;

struct scope {
    const scope *outer;
    int64_t variable;
    closure value;
};

typedef struct {
    place_map known;
    const program *rules;
    uint32_t steps;
} deduction;

static const closure UNKNOWN = {.place = NO_NODE};

static const scope *bind_variable(deduction *d, const scope *outer, int64_t variable,
                                  closure value) {
    return arena_copy(d->known.memory, &(scope){outer, variable, value}, 1, sizeof(scope));
}

/* Looks through lets and variables. */
static closure resolve(deduction *d, const term *t, const scope *sees) {
    while (d->steps < MOST_STEPS && d->known.places.count < MOST_PLACES) {
        d->steps++;
        if (t->kind == TERM_VARIABLE) {
            while (sees && sees->variable != t->value) {
                sees = sees->outer;
            }
            return sees ? sees->value : UNKNOWN;
        }
        if (t->kind != TERM_LET) {
            return (closure){t, sees, NO_NODE, 0};
        }
        sees = bind_variable(d, sees, t->value, resolve(d, t->a, sees));
        t = t->b;
    }
    return UNKNOWN;
}

static closure part_of(deduction *d, closure whole, const term *t, const scope *sees) {
    closure part = whole.depth < DEEPEST ? resolve(d, t, sees) : UNKNOWN;
    part.depth = whole.depth + 1;
    return part;
}

static closure first(deduction *d, closure c) {
    return c.t ? part_of(d, c, c.t->a, c.sees) : UNKNOWN;
}

static closure second(deduction *d, closure c) {
    return c.t ? part_of(d, c, c.t->b, c.sees) : UNKNOWN;
}

static bool is(closure c, term_kind kind) {
    return c.t && c.t->kind == kind;
}

static bool is_side(closure c) {
    return is(c, TERM_LEFT) || is(c, TERM_RIGHT);
}

/* The one node of a set, or NO_NODE if it may have none or several. `some` says it has a node. */
static uint32_t locate(deduction *d, closure c, bool some) {
    if (!c.t) {
        return c.place;
    }
    if (is(c, TERM_ROOT) || (is(c, TERM_NAMED) && !d->rules->named.items[c.t->value].optional)) {
        return is(c, TERM_ROOT) ? ROOT_PLACE : ROOT_PLACE + 1 + (uint32_t)c.t->value;
    }
    if (is(c, TERM_PROPOSITION)) {
        return places_add(&d->known, labels_of_proposition((uint64_t)c.t->value));
    }
    if (!is(c, TERM_JOIN)) {
        return NO_NODE;
    }
    closure step = second(d, c);
    uint32_t parent = is_side(step) ? locate(d, first(d, c), some) : NO_NODE;
    return parent == NO_NODE ? NO_NODE
                             : places_child(&d->known, parent, is(step, TERM_RIGHT), some);
}

/* The labels that a node of the set may have; if `surely`, those whose nodes are all in it. */
static labels labels_in(deduction *d, closure c, bool surely) {
    labels unknown = surely ? NO_LABELS : ALL_LABELS;
    if (!c.t || c.t->arity != 1) {
        return unknown;
    }
    switch (c.t->kind) {
    case TERM_NONE:
        return NO_LABELS;
    case TERM_UNIV:
        return ALL_LABELS;
    case TERM_OPERATOR:
        return c.t->value == OP_ATOM ? (labels){0, UINT64_MAX} : (labels){OP_BIT(c.t->value), 0};
    case TERM_PROPOSITION:
        return surely && c.t->value >= LAST_LABEL ? NO_LABELS
                                                  : labels_of_proposition((uint64_t)c.t->value);
    case TERM_UNION:
        return labels_join(labels_in(d, first(d, c), surely), labels_in(d, second(d, c), surely));
    case TERM_INTERSECTION:
        return labels_meet(labels_in(d, first(d, c), surely), labels_in(d, second(d, c), surely));
    case TERM_DIFFERENCE:
        return labels_meet(labels_in(d, first(d, c), surely),
                           labels_not(labels_in(d, second(d, c), !surely)));
    default:
        return unknown;
    }
}

static bool includes(deduction *d, closure relation, term_kind kind) {
    return is(relation, kind) ||
           (is(relation, TERM_UNION) &&
            (includes(d, first(d, relation), kind) || includes(d, second(d, relation), kind)));
}

/* Learns that the nodes which the relation reaches from `from` have these labels. */
static void confine_image(deduction *d, uint32_t from, closure relation, labels allowed) {
    bool reflexive = is(relation, TERM_REFLEXIVE_CLOSURE);
    if (reflexive || is(relation, TERM_CLOSURE)) {
        closure step = first(d, relation);
        bool descends = includes(d, step, TERM_LEFT) && includes(d, step, TERM_RIGHT);
        places_narrow(&d->known, from, reflexive ? allowed : ALL_LABELS,
                      descends ? allowed : ALL_LABELS);
        return;
    }
    for (unsigned which = 0; which < 2; which++) {
        uint32_t child = includes(d, relation, which ? TERM_RIGHT : TERM_LEFT)
                             ? places_child(&d->known, from, which, false)
                             : NO_NODE;
        if (child != NO_NODE) {
            places_narrow(&d->known, child, allowed, ALL_LABELS);
        }
    }
}

/* Learns that every node of the set has one of these labels. */
static void confine(deduction *d, closure set, labels allowed) {
    uint32_t place = locate(d, set, false);
    if (place != NO_NODE && !is(set, TERM_PROPOSITION)) {
        places_narrow(&d->known, place, allowed, ALL_LABELS);
    } else if (is(set, TERM_UNION)) {
        confine(d, first(d, set), allowed);
        confine(d, second(d, set), allowed);
    } else if (is(set, TERM_INTERSECTION) || is(set, TERM_DIFFERENCE)) {
        bool both = is(set, TERM_INTERSECTION);
        labels outside = labels_in(d, second(d, set), both);
        confine(d, first(d, set), labels_join(allowed, both ? labels_not(outside) : outside));
        if (both) {
            outside = labels_not(labels_in(d, first(d, set), true));
            confine(d, second(d, set), labels_join(allowed, outside));
        }
    } else if (is(set, TERM_JOIN)) {
        uint32_t from = locate(d, first(d, set), false);
        if (from != NO_NODE) {
            confine_image(d, from, second(d, set), allowed);
        }
    } else {
        labels anywhere = labels_join(allowed, labels_not(labels_in(d, set, true)));
        places_narrow(&d->known, ROOT_PLACE, anywhere, anywhere);
    }
}

static void learn_member(deduction *d, uint32_t place, closure set) {
    uint32_t same = locate(d, set, true);
    if (same != NO_NODE) {
        places_merge(&d->known, place, same);
    } else if (is(set, TERM_INTERSECTION)) {
        learn_member(d, place, first(d, set));
        learn_member(d, place, second(d, set));
    } else {
        places_narrow(&d->known, place, labels_in(d, set, false), ALL_LABELS);
    }
}

static void learn_subset(deduction *d, closure part, closure whole) {
    uint32_t place = locate(d, part, false);
    if (place != NO_NODE) {
        learn_member(d, place, whole);
    } else if (is(part, TERM_UNION)) {
        learn_subset(d, first(d, part), whole);
        learn_subset(d, second(d, part), whole);
    } else if (is(part, TERM_PRODUCT) && is_side(whole)) {
        uint32_t parent = locate(d, first(d, part), false);
        uint32_t child = locate(d, second(d, part), false);
        if (parent != NO_NODE && child != NO_NODE) {
            places_merge(&d->known, child,
                         places_child(&d->known, parent, is(whole, TERM_RIGHT), true));
        }
    } else if (part.t && part.t->arity == 1) {
        confine(d, part, labels_in(d, whole, false));
    }
}

static void learn(deduction *d, closure condition, bool holds);

/* Learns that some nodes for the binders give the body this value. Each gets a new place. */
static void learn_witnesses(deduction *d, closure c, bool holds) {
    const scope *sees = c.sees;
    for (uint32_t i = 0; i < c.t->binder_count; i++) {
        closure witness = {.place = places_add(&d->known, ALL_LABELS)};
        learn_member(d, witness.place, part_of(d, c, c.t->binders[i].domain, sees));
        sees = bind_variable(d, sees, c.t->binders[i].variable, witness);
    }
    /* A witness does not last to the next round, so let later conjuncts help earlier ones now. */
    learn(d, part_of(d, c, c.t->a, sees), holds);
    learn(d, part_of(d, c, c.t->a, sees), holds);
}

/* Learns that the body has this value for every node of a single binder. */
static void learn_for_all(deduction *d, closure c, bool holds) {
    if (c.t->binder_count != 1) {
        return;
    }
    closure domain = part_of(d, c, c.t->binders[0].domain, c.sees);
    closure only = {.place = locate(d, domain, false)};
    /* A node that is no place is marked by its binding term, in which no rule finds anything. */
    closure each = only.place == NO_NODE ? (closure){.t = c.t} : only;
    closure body = part_of(d, c, c.t->a, bind_variable(d, c.sees, c.t->binders[0].variable, each));
    if (only.place != NO_NODE) {
        learn(d, body, holds);
        return;
    }
    for (; is(body, TERM_NOT); body = first(d, body)) {
        holds = !holds;
    }
    closure subject = is(body, TERM_IN) ? first(d, body) : UNKNOWN;
    if (subject.t == c.t) {
        labels listed = labels_in(d, second(d, body), !holds);
        confine(d, domain, holds ? listed : labels_not(listed));
    }
}

static void learn_some(deduction *d, closure set, bool holds) {
    if (is(set, TERM_COMPREHENSION)) {
        (holds ? learn_witnesses : learn_for_all)(d, set, holds);
    } else if (set.t && set.t->arity == 1 && holds) {
        learn_member(d, places_add(&d->known, ALL_LABELS), set);
    } else if (set.t && set.t->arity == 1) {
        confine(d, set, NO_LABELS);
    }
}

static void learn_comparison(deduction *d, closure c, bool holds) {
    closure a = first(d, c);
    closure b = second(d, c);
    if (holds) {
        learn_subset(d, a, b);
        if (is(c, TERM_EQUAL)) {
            learn_subset(d, b, a);
        }
    } else if (is(c, TERM_IN) || is(b, TERM_PROPOSITION)) {
        uint32_t place = locate(d, a, is(c, TERM_IN));
        if (place != NO_NODE) {
            places_narrow(&d->known, place, labels_not(labels_in(d, b, true)), ALL_LABELS);
        }
    }
}

static void learn(deduction *d, closure condition, bool holds) {
    if (is(condition, TERM_NOT)) {
        learn(d, first(d, condition), !holds);
    } else if (is(condition, holds ? TERM_AND : TERM_OR)) {
        learn(d, first(d, condition), holds);
        learn(d, second(d, condition), holds);
    } else if (is(condition, TERM_IN) || is(condition, TERM_EQUAL)) {
        learn_comparison(d, condition, holds);
    } else if (is(condition, TERM_SOME) || (holds && is(condition, TERM_ONE))) {
        learn_some(d, first(d, condition), holds);
    } else if (is(condition, TERM_ALL)) {
        (holds ? learn_for_all : learn_witnesses)(d, condition, holds);
    }
}

outline program_outline(arena *memory, const program *rules, op_set operators) {
    arena *scratch = arena_child(memory);
    deduction d = {.known = places_new(scratch, rules->propositions, operators), .rules = rules};
    places_add(&d.known, ALL_LABELS);
    for (size_t i = 0; i < rules->named.count; i++) {
        places_add(&d.known, rules->named.items[i].optional
                                 ? ALL_LABELS
                                 : (labels){OP_BIT(rules->named.items[i].op), 0});
    }
    d.known.changed = true;
    for (unsigned round = 0; round < MOST_ROUNDS && d.known.changed; round++) {
        d.known.changed = false;
        for (size_t i = 0; i < rules->facts.count; i++) {
            learn(&d, resolve(&d, rules->facts.items[i].condition, NULL), true);
        }
    }
    outline shape = places_outline(memory, &d.known, ROOT_PLACE);
    arena_free(scratch);
    return shape;
}

/* The operators whose nodes in the root's formula are surely all in the set. */
static op_set covered(deduction *d, closure set) {
    if (is(set, TERM_INTERSECTION)) {
        return covered(d, first(d, set)) & covered(d, second(d, set));
    }
    if (is(set, TERM_JOIN) && is(first(d, set), TERM_ROOT) &&
        is(second(d, set), TERM_REFLEXIVE_CLOSURE)) {
        closure step = first(d, second(d, set));
        return includes(d, step, TERM_LEFT) && includes(d, step, TERM_RIGHT) ? LEARNABLE_OPS : 0;
    }
    return labels_in(d, set, true).operators;
}

/* Knows `no l & r` and `no S <: (l & r)`, as conjuncts. */
static op_set kept_unequal(deduction *d, closure condition) {
    if (is(condition, TERM_AND)) {
        return kept_unequal(d, first(d, condition)) | kept_unequal(d, second(d, condition));
    }
    if (!is(condition, TERM_NOT) || !is(first(d, condition), TERM_SOME)) {
        return 0;
    }
    closure empty = first(d, first(d, condition));
    closure pairs = is(empty, TERM_DOMAIN) ? second(d, empty) : empty;
    if (!is(pairs, TERM_INTERSECTION) || !is_side(first(d, pairs)) || !is_side(second(d, pairs))) {
        return 0;
    }
    return is(empty, TERM_DOMAIN) ? covered(d, first(d, empty)) : LEARNABLE_OPS;
}

op_set program_unequal_operands(arena *memory, const program *rules) {
    arena *scratch = arena_child(memory);
    deduction d = {.rules = rules,
                   .known = places_new(scratch, rules->propositions, LEARNABLE_OPS)};
    op_set found = 0;
    for (size_t i = 0; i < rules->facts.count; i++) {
        found |= kept_unequal(&d, resolve(&d, rules->facts.items[i].condition, NULL));
    }
    arena_free(scratch);
    return found;
}
