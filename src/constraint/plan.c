#include "constraint/plan.h"

enum {
    MOST_VISITS = 200000, /* lets can make a short text a huge term */
    TALLEST = 1000,       /* or a very deep one */
    MOST_NESTED = 64      /* variables: one for each bit of a word */
};

typedef struct {
    uint64_t free; /* its free variables, by depth of nesting */
    uint32_t height;
} step_notes;

typedef struct {
    arena *memory;
    rule_plan *made;
    interner known; /* numbered like the steps */
    VEC(step_notes) notes;
    uint32_t *meanings; /* the step of each of the program's variables */
    uint32_t nested[MOST_NESTED];
    uint32_t depth, visits;
} planner;

static uint32_t translate(planner *p, const term *t);

/* Step 0 is TERM_TRUE. It stands for a missing operand, and for whatever the plan gave up on. */
static uint32_t give_up(planner *p) {
    p->made->is_whole = false;
    return 0;
}

static bool binds(term_kind kind) {
    return kind == TERM_ALL || kind == TERM_SUM || kind == TERM_COMPREHENSION;
}

static uint32_t add_step(planner *p, plan_step step) {
    int64_t key[] = {step.kind, step.arity, step.value, step.a, step.b, step.c};
    uint32_t number = interner_add(&p->known, key, sizeof key);
    if (number < p->notes.count) {
        return number;
    }
    step_notes notes = {step.kind == TERM_VARIABLE ? (uint64_t)1 << p->depth : 0, 0};
    uint32_t operands[] = {step.a, step.b, step.c};
    for (size_t i = 0; number && i < COUNT_OF(operands); i++) {
        step_notes below = p->notes.items[operands[i]];
        notes.free |= below.free;
        notes.height = below.height < notes.height ? notes.height : below.height + 1;
    }
    notes.free &= binds(step.kind) ? ~p->notes.items[step.c].free : UINT64_MAX;
    step.scope = notes.free ? p->nested[63 - __builtin_clzll(notes.free)] : NO_NODE;
    VEC_PUSH(p->known.memory, p->notes, notes);
    VEC_PUSH(p->memory, p->made->steps, step);
    if (step.kind == TERM_PROPOSITION) {
        VEC_PUSH(p->memory, p->made->propositions, (uint32_t)step.value);
    }
    return notes.height > TALLEST || step.arity > 2 ? give_up(p) : number;
}

static uint32_t step_of(planner *p, term_kind kind, uint32_t arity, uint32_t a, uint32_t b) {
    return add_step(p, (plan_step){kind, arity, .a = a, .b = b});
}

static uint32_t number(planner *p, int64_t value) {
    return add_step(p, (plan_step){TERM_NUMBER, .value = value});
}

static uint32_t negation(planner *p, uint32_t a) {
    plan_step step = p->made->steps.items[a];
    return step.kind == TERM_NOT ? step.a : step_of(p, TERM_NOT, 0, a, 0);
}

static uint32_t at_most(planner *p, uint32_t a, uint32_t b) {
    uint32_t arity = p->made->steps.items[a].arity;
    if (arity) {
        a = step_of(p, TERM_COUNT, 0, step_of(p, TERM_DIFFERENCE, arity, a, b), 0);
        b = number(p, 0);
    }
    return negation(p, step_of(p, TERM_LESS, 0, b, a));
}

static uint32_t equal(planner *p, uint32_t a, uint32_t b) {
    uint32_t forwards = at_most(p, a, b);
    return step_of(p, TERM_AND, 0, forwards, at_most(p, b, a));
}

/* What is made of a quantifier's body. */
typedef enum {
    BODY_ITSELF,
    BODY_NEGATED,
    BODY_COUNTED
} body_use;

static uint32_t translate_body(planner *p, const term *t, body_use use) {
    uint32_t body = translate(p, t->a);
    if (use != BODY_COUNTED) {
        return use == BODY_NEGATED ? negation(p, body) : body;
    }
    uint32_t one = number(p, 1);
    return add_step(p, (plan_step){TERM_IF, .a = body, .b = one, .c = number(p, 0)});
}

/* One step of this kind for each binder from `first` on. */
static uint32_t quantify(planner *p, const term *t, uint32_t first, term_kind kind, body_use use) {
    if (first == t->binder_count) {
        return translate_body(p, t, use);
    }
    uint32_t domain = translate(p, t->binders[first].domain);
    if (p->depth == MOST_NESTED) {
        return give_up(p);
    }
    p->nested[p->depth] = (uint32_t)p->notes.count;
    uint32_t variable = add_step(p, (plan_step){TERM_VARIABLE, 1, .value = p->nested[p->depth]});
    p->meanings[t->binders[first].variable] = variable;
    p->depth++;
    uint32_t body = quantify(p, t, first + 1, kind, use);
    p->depth--;
    uint32_t arity = kind == TERM_COMPREHENSION ? t->binder_count - first : 0;
    return add_step(p, (plan_step){kind, arity, .a = domain, .b = body, .c = variable});
}

static uint32_t count(planner *p, const term *set) {
    return set->kind == TERM_COMPREHENSION ? quantify(p, set, 0, TERM_SUM, BODY_COUNTED)
                                           : step_of(p, TERM_COUNT, 0, translate(p, set), 0);
}

static uint32_t multiplicity(planner *p, const term *t) {
    if (t->kind == TERM_SOME && t->a->kind == TERM_COMPREHENSION) {
        return negation(p, quantify(p, t->a, 0, TERM_ALL, BODY_NEGATED));
    }
    uint32_t members = count(p, t->a);
    uint32_t one = number(p, 1);
    return t->kind == TERM_ONE    ? equal(p, members, one)
           : t->kind == TERM_SOME ? at_most(p, one, members)
                                  : at_most(p, members, one);
}

/* The tuples of this arity that start, or end, in a set. */
static uint32_t cylinder(planner *p, uint32_t set, uint32_t arity, bool starts) {
    uint32_t all = step_of(p, TERM_UNIV, 1, 0, 0);
    return arity == 1 ? set : step_of(p, TERM_PRODUCT, 2, starts ? set : all, starts ? all : set);
}

static uint32_t override(planner *p, uint32_t arity, uint32_t a, uint32_t b) {
    uint32_t keys = arity == 1 ? b : step_of(p, TERM_JOIN, 1, b, step_of(p, TERM_UNIV, 1, 0, 0));
    uint32_t kept = step_of(p, TERM_DIFFERENCE, arity, a, cylinder(p, keys, arity, true));
    return step_of(p, TERM_UNION, arity, kept, b);
}

static uint32_t combine(planner *p, const term *t) {
    uint32_t arity = t->sort == SORT_RELATION ? t->arity : 0;
    uint32_t a = t->a ? translate(p, t->a) : 0;
    uint32_t b = t->b ? translate(p, t->b) : 0;
    uint32_t c = t->c ? translate(p, t->c) : 0;
    switch (t->kind) {
    case TERM_REFLEXIVE_CLOSURE:
        a = step_of(p, TERM_CLOSURE, 2, a, 0);
        return step_of(p, TERM_UNION, 2, a, step_of(p, TERM_IDEN, 2, 0, 0));
    case TERM_OVERRIDE:
        return override(p, arity, a, b);
    case TERM_DOMAIN:
        return step_of(p, TERM_INTERSECTION, arity, cylinder(p, a, arity, true), b);
    case TERM_RANGE:
        return step_of(p, TERM_INTERSECTION, arity, a, cylinder(p, b, arity, false));
    case TERM_OR:
        a = negation(p, a);
        return negation(p, step_of(p, TERM_AND, 0, a, negation(p, b)));
    case TERM_IFF:
        return add_step(p, (plan_step){TERM_IF, .a = a, .b = b, .c = negation(p, b)});
    case TERM_IN:
        return at_most(p, a, b);
    case TERM_EQUAL:
        return equal(p, a, b);
    default:
        return add_step(p, (plan_step){t->kind, arity, t->value, a, b, .c = c});
    }
}

static uint32_t translate(planner *p, const term *t) {
    if (!p->made->is_whole || p->visits++ > MOST_VISITS) {
        return give_up(p);
    }
    switch (t->kind) {
    case TERM_VARIABLE:
        return p->meanings[t->value];
    case TERM_LET:
        p->meanings[t->value] = translate(p, t->a);
        return translate(p, t->b);
    case TERM_ALL:
    case TERM_SUM:
    case TERM_COMPREHENSION:
        return quantify(p, t, 0, t->kind, BODY_ITSELF);
    case TERM_COUNT:
        return count(p, t->a);
    case TERM_SOME:
    case TERM_ONE:
    case TERM_LONE:
        return multiplicity(p, t);
    default:
        return combine(p, t);
    }
}

/* Parents come after their operands, so one pass down the steps marks all. */
static void mark_wanted(arena *scratch, rule_plan *made) {
    polarity *signs = ARENA_ARRAY(scratch, polarity, made->steps.count);
    for (size_t i = 0; i < made->rules->facts.count; i++) {
        signs[made->facts[i]] = POLARITY_POSITIVE;
    }
    for (size_t i = made->steps.count; i-- > 0;) {
        plan_step *step = &made->steps.items[i];
        step->is_wanted = signs[i] & POLARITY_POSITIVE;
        if (step->kind == TERM_NOT) {
            signs[step->a] |= (signs[i] << 1 | signs[i] >> 1) & POLARITY_MIXED;
        } else if (step->kind == TERM_AND || step->kind == TERM_ALL || step->kind == TERM_IF) {
            signs[step->kind == TERM_IF ? step->c : step->a] |= signs[i];
            signs[step->b] |= signs[i];
        }
    }
}

const rule_plan *plan_new(arena *memory, const program *rules) {
    rule_plan *made = ARENA_NEW(memory, rule_plan);
    *made = (rule_plan){rules, .facts = ARENA_ARRAY(memory, uint32_t, rules->facts.count),
                        .amounts = ARENA_ARRAY(memory, uint32_t, rules->objectives.count),
                        .is_whole = true};
    arena *scratch = arena_child(memory);
    planner p = {memory, made, .known = {.memory = scratch},
                 .meanings = ARENA_ARRAY(scratch, uint32_t, rules->variables)};
    step_of(&p, TERM_TRUE, 0, 0, 0);
    for (size_t i = 0; i < rules->facts.count; i++) {
        made->facts[i] = translate(&p, rules->facts.items[i].condition);
    }
    for (size_t i = 0; i < rules->objectives.count; i++) {
        made->amounts[i] = translate(&p, rules->objectives.items[i].amount);
    }
    mark_wanted(scratch, made);
    arena_free(scratch);
    return made;
}
