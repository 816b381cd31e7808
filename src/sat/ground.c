#include "sat/ground.h"

#include "constraint/arithmetic.h"
#include "sat/relations.h"

/* By the term's sort. */
typedef union {
    literal holds;
    const matrix *tuples;
    const quantity *number;
} grounded;

struct grounder {
    relations known;
    atom_universe *atoms;
    circuit *gates;
    grounded *variables;
    matrix slots;    /* the nodes that have children */
    literal matters; /* the enclosing binders are within their domains */
    literal *sided;  /* by slot: see grounder_sided_slots */
};

static grounded ground(grounder *g, const term *t);

static literal ground_formula(grounder *g, const term *t) {
    return ground(g, t).holds;
}

static const matrix *ground_relation(grounder *g, const term *t) {
    return ground(g, t).tuples;
}

/* The bindings of a comprehension, a TERM_ALL or a TERM_SUM, and what they have added up to. */
typedef struct {
    const term *whole;
    uint32_t *nodes; /* by binder */
    matrix *tuples;
    literal_list conjuncts;
    quantity *total;
    int64_t reach; /* the most that the total can be from 0 */
} expansion;

static void add_binding(grounder *g, expansion *e, literal in_domains) {
    const term *t = e->whole;
    uint64_t tuple = 0;
    bool in_rest = false;
    for (uint32_t i = 0; i < t->binder_count; i++) {
        /* Bound afresh, since each tuple may need another node of the rest as its witness. */
        g->variables[t->binders[i].variable].tuples = relations_node(&g->known, e->nodes[i]);
        tuple = tuple * g->atoms->nodes + e->nodes[i];
        in_rest |= e->nodes[i] == g->atoms->rest;
    }
    grounded body = ground(g, t->a);
    if (t->kind == TERM_COMPREHENSION) {
        matrix_put(g->atoms, e->tuples, tuple, circuit_and(g->gates, in_domains, body.holds));
    } else if (t->kind == TERM_ALL) {
        VEC_PUSH(g->atoms->memory, e->conjuncts, circuit_or(g->gates, -in_domains, body.holds));
    } else {
        /* The rest may stand for many nodes, each of which adds as much. */
        quantity amount = *body.number;
        bool may_be_negative = amount.sum.least < 0 || amount.may_fall_short != LIT_FALSE;
        amount.may_exceed = in_rest ? LIT_TRUE : amount.may_exceed;
        amount.may_fall_short = in_rest && may_be_negative ? LIT_TRUE : amount.may_fall_short;
        int64_t greatest = linear_greatest(&amount.sum);
        e->reach = arithmetic_checked(
            t, e->reach + (greatest > -amount.sum.least ? greatest : -amount.sum.least));
        quantity_add(g->atoms, e->total, in_domains, &amount);
    }
}

/* After a binder in the rest, a domain may differ with the node meant, and so could be anything. */
static void expand(grounder *g, expansion *e, uint32_t index, literal in_domains, bool after_rest) {
    if (index == e->whole->binder_count) {
        add_binding(g, e, in_domains);
        return;
    }
    const binder *bound = &e->whole->binders[index];
    const matrix *domain =
        after_rest ? relations_basic(&g->known, TERM_UNIV, 0) : ground_relation(g, bound->domain);
    literal mattered = g->matters;
    grounded outer = g->variables[bound->variable];
    for (size_t i = 0; i < domain->cells.count; i++) {
        cell next = domain->cells.items[i];
        literal present = after_rest ? circuit_input(g->gates) : next.present;
        present = circuit_and(g->gates, in_domains, present);
        universe_spend(g->atoms, 1);
        if (present != LIT_FALSE) {
            g->matters = circuit_and(g->gates, mattered, present);
            e->nodes[index] = (uint32_t)next.tuple;
            g->variables[bound->variable].tuples = relations_node(&g->known, e->nodes[index]);
            expand(g, e, index + 1, present, after_rest || next.tuple == g->atoms->rest);
        }
    }
    g->variables[bound->variable] = outer;
    g->matters = mattered;
}

static grounded ground_binders(grounder *g, const term *t) {
    expansion e = {.whole = t, .nodes = ARENA_ARRAY(g->atoms->memory, uint32_t, t->binder_count)};
    if (t->kind == TERM_COMPREHENSION) {
        e.tuples = matrix_new(g->atoms, t->binder_count);
    } else if (t->kind == TERM_SUM) {
        e.total = quantity_constant(g->atoms, 0);
    }
    expand(g, &e, 0, LIT_TRUE, false);
    if (t->kind == TERM_ALL) {
        return (grounded){.holds = circuit_all(g->gates, e.conjuncts.items, e.conjuncts.count)};
    }
    return e.tuples ? (grounded){.tuples = e.tuples} : (grounded){.number = e.total};
}

static grounded ground_let(grounder *g, const term *t) {
    grounded outer = g->variables[t->value];
    grounded bound = ground(g, t->a);
    g->variables[t->value] = bound;
    grounded result = ground(g, t->b);
    g->variables[t->value] = outer;
    return result;
}

static grounded ground_if(grounder *g, const term *t) {
    literal condition = ground_formula(g, t->a);
    if (condition == LIT_TRUE || condition == LIT_FALSE) {
        return ground(g, condition == LIT_TRUE ? t->b : t->c);
    }
    grounded then = ground(g, t->b);
    grounded otherwise = ground(g, t->c);
    if (t->sort == SORT_FORMULA) {
        return (grounded){.holds = circuit_if(g->gates, condition, then.holds, otherwise.holds)};
    }
    if (t->sort == SORT_RELATION) {
        return (grounded){.tuples = matrix_if(g->atoms, condition, then.tuples, otherwise.tuples)};
    }
    quantity *chosen = quantity_constant(g->atoms, 0);
    quantity_add(g->atoms, chosen, condition, then.number);
    quantity_add(g->atoms, chosen, -condition, otherwise.number);
    return (grounded){.number = chosen};
}

static bool is_side(const term *t) {
    return t->kind == TERM_LEFT || t->kind == TERM_RIGHT;
}

/* Grounds l or r, of which only the rows that `from` leads to are looked at. */
static const matrix *ground_side(grounder *g, const term *t, const matrix *from) {
    const slot_graph *graph = g->known.graph;
    universe_spend(g->atoms, from->cells.count);
    for (size_t i = 0; i < from->cells.count; i++) {
        cell next = from->cells.items[i];
        uint32_t node = (uint32_t)(next.tuple % graph->nodes);
        if (node >= graph->first_slot) {
            literal *sided = &g->sided[node - graph->first_slot];
            *sided = circuit_or(g->gates, *sided, circuit_and(g->gates, g->matters, next.present));
        }
    }
    return relations_basic(&g->known, t->kind, 0);
}

static const matrix *ground_operation(grounder *g, const term *t) {
    if (t->kind == TERM_NONE) {
        return matrix_new(g->atoms, t->arity);
    }
    if (is_side(t)) {
        return ground_side(g, t, &g->slots);
    }
    if (t->kind < TERM_LEFT) {
        return relations_basic(&g->known, t->kind, t->value);
    }
    /* `l + r` and `l & r` stay the same when a node's children swap. */
    if ((t->kind == TERM_UNION || t->kind == TERM_INTERSECTION) && is_side(t->a) && is_side(t->b) &&
        t->a->kind != t->b->kind) {
        const matrix *left = relations_basic(&g->known, TERM_LEFT, 0);
        return relations_apply(&g->known, t->kind, left, relations_basic(&g->known, TERM_RIGHT, 0));
    }
    const matrix *a = ground_relation(g, t->a);
    if (t->kind == TERM_JOIN && is_side(t->b)) {
        return relations_apply(&g->known, t->kind, a, ground_side(g, t->b, a));
    }
    const matrix *b = t->kind >= TERM_UNION ? ground_relation(g, t->b) : NULL;
    return relations_apply(&g->known, t->kind, a, b);
}

static literal is_subset(grounder *g, const matrix *a, const matrix *b) {
    return -matrix_some(g->atoms, relations_apply(&g->known, TERM_DIFFERENCE, a, b));
}

static literal ground_comparison(grounder *g, const term *t) {
    grounded a = ground(g, t->a);
    grounded b = ground(g, t->b);
    if (t->kind == TERM_IFF) {
        return circuit_iff(g->gates, a.holds, b.holds);
    }
    if (t->a->sort == SORT_NUMBER) {
        literal less = quantity_less(g->atoms, a.number, b.number);
        return t->kind == TERM_LESS
                   ? less
                   : circuit_and(g->gates, -less, -quantity_less(g->atoms, b.number, a.number));
    }
    literal within = is_subset(g, a.tuples, b.tuples);
    return t->kind == TERM_IN ? within
                              : circuit_and(g->gates, within, is_subset(g, b.tuples, a.tuples));
}

static literal ground_multiplicity(grounder *g, const term *t) {
    const matrix *m = ground_relation(g, t->a);
    literal some = t->kind == TERM_LONE ? LIT_TRUE : matrix_some(g->atoms, m);
    if (t->kind == TERM_SOME) {
        return some;
    }
    const quantity *count = quantity_count(g->atoms, m);
    return circuit_and(g->gates, some,
                       quantity_less(g->atoms, count, quantity_constant(g->atoms, 2)));
}

/* A conjunction, or with a `sign` of -1 a disjunction. */
static literal ground_junction(grounder *g, const term *t, int sign) {
    literal a = sign * ground_formula(g, t->a);
    literal b = a == LIT_FALSE ? LIT_FALSE : sign * ground_formula(g, t->b);
    return sign * circuit_and(g->gates, a, b);
}

static grounded ground(grounder *g, const term *t) {
    universe_spend(g->atoms, 1);
    switch (t->kind) {
    case TERM_VARIABLE:
        return g->variables[t->value];
    case TERM_LET:
        return ground_let(g, t);
    case TERM_IF:
        return ground_if(g, t);
    case TERM_COMPREHENSION:
    case TERM_SUM:
    case TERM_ALL:
        return ground_binders(g, t);
    case TERM_NUMBER:
        return (grounded){.number = quantity_constant(g->atoms, t->value)};
    case TERM_COUNT:
        return (grounded){.number = quantity_count(g->atoms, ground_relation(g, t->a))};
    case TERM_PLUS:
    case TERM_MINUS:
    case TERM_TIMES:
    case TERM_QUOTIENT:
    case TERM_REMAINDER: {
        const quantity *a = ground(g, t->a).number;
        return (grounded){.number = quantity_apply(g->atoms, t, a, ground(g, t->b).number)};
    }
    case TERM_TRUE:
        return (grounded){.holds = LIT_TRUE};
    case TERM_NOT:
        return (grounded){.holds = -ground_formula(g, t->a)};
    case TERM_AND:
    case TERM_OR:
        return (grounded){.holds = ground_junction(g, t, t->kind == TERM_AND ? 1 : -1)};
    case TERM_IFF:
    case TERM_IN:
    case TERM_EQUAL:
    case TERM_LESS:
        return (grounded){.holds = ground_comparison(g, t)};
    case TERM_SOME:
    case TERM_ONE:
    case TERM_LONE:
        return (grounded){.holds = ground_multiplicity(g, t)};
    default:
        return (grounded){.tuples = ground_operation(g, t)};
    }
}

grounder *grounder_new(arena *memory, const slot_graph *g, const program *rules) {
    uint32_t slots = g->nodes - g->first_slot;
    grounder *made = ARENA_NEW(memory, grounder);
    *made = (grounder){.known = relations_new(memory, g),
                       .atoms = &made->known.atoms,
                       .gates = g->gates,
                       .variables = ARENA_ARRAY(memory, grounded, rules->variables),
                       .slots = {.arity = 1},
                       .matters = LIT_TRUE,
                       .sided = ARENA_ARRAY(memory, literal, slots)};
    for (uint32_t i = 0; i < slots; i++) {
        VEC_PUSH(memory, made->slots.cells, (cell){g->first_slot + i, LIT_TRUE});
        made->sided[i] = LIT_FALSE;
    }
    return made;
}

static grounded ground_constraint(grounder *g, const term *t, span place) {
    g->atoms->place = place;
    g->atoms->steps = 0;
    return ground(g, t);
}

literal ground_fact(grounder *g, const fact *rule) {
    return ground_constraint(g, rule->condition, rule->place).holds;
}

const quantity *ground_objective(grounder *g, const objective *goal) {
    return ground_constraint(g, goal->amount, goal->place).number;
}

const literal *grounder_sided_slots(const grounder *g) {
    return g->sided;
}
