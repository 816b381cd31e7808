#include "sat/semantics.h"

typedef struct {
    arena *memory;
    const slot_graph *graph;
    const sample *traces;
    const trace *word;
    slot_values *slots;
    VEC(uint32_t) holding; /* the propositions of the current step */
    literal_list options;  /* scratch */
} unrolling;

static literal *unknown_values(const unrolling *u) {
    literal *values = ARENA_ARRAY(u->memory, literal, u->word->length);
    for (uint32_t step = 0; step < u->word->length; step++) {
        values[step] = circuit_input(u->graph->gates);
    }
    return values;
}

static void enter_step(unrolling *u, uint32_t step) {
    u->holding.count = 0;
    for (uint32_t p = 0; p < u->graph->first_slot; p++) {
        if (letter_has(u->traces, u->word->steps[step], p)) {
            VEC_PUSH(u->memory, u->holding, p);
        }
    }
}

/* Gives `copy` the value, at the current step, of the node that `choice` selects. The gate for
 * the propositions is the same wherever the letter is. */
static void copy_chosen(unrolling *u, const literal *choice, literal is_proposition, uint32_t step,
                        literal copy) {
    const slot_graph *g = u->graph;
    u->options.count = 0;
    for (size_t i = 0; i < u->holding.count; i++) {
        VEC_PUSH(u->memory, u->options, choice[u->holding.items[i]]);
    }
    literal holds = circuit_any(g->gates, u->options.items, u->options.count);
    CLAUSE(g->gates, -holds, copy);
    CLAUSE(g->gates, -is_proposition, holds, -copy);
    for (uint32_t node = g->first_slot; node < g->slots_end; node++) {
        circuit_equate(g->gates, choice[node], copy, u->slots[node - g->first_slot].value[step]);
    }
}

static void copy_operands(unrolling *u) {
    const slot_graph *g = u->graph;
    uint32_t slots = g->slots_end - g->first_slot;
    literal *is_proposition = ARENA_ARRAY(u->memory, literal, (size_t)slots * SIDE_COUNT);
    for (uint32_t i = 0; i < slots * SIDE_COUNT; i++) {
        const literal *choice = g->slots[i / SIDE_COUNT].child[i % SIDE_COUNT];
        is_proposition[i] = circuit_any(g->gates, choice, g->first_slot);
    }
    for (uint32_t step = 0; step < u->word->length; step++) {
        enter_step(u, step);
        for (uint32_t i = 0; i < slots * SIDE_COUNT; i++) {
            copy_chosen(u, g->slots[i / SIDE_COUNT].child[i % SIDE_COUNT], is_proposition[i], step,
                        u->slots[i / SIDE_COUNT].operand[i % SIDE_COUNT][step]);
        }
    }
}

/* A clause over a slot's operator, its value and the inputs of a law. Each literal is an index into
 * those, from 1, and negative for a negation. */
typedef struct {
    int literals[2 + INPUT_COUNT];
    unsigned length;
} clause_pattern;

enum {
    PATTERN_OPERATOR = 1,
    PATTERN_VALUE,
    PATTERN_INPUT,
    MOST_PATTERNS = 1 << INPUT_COUNT
};

typedef struct {
    clause_pattern clauses[MOST_PATTERNS];
    unsigned count;
} definition;

static clause_pattern unless(clause_pattern clause, law_input input, bool value) {
    int index = PATTERN_INPUT + (int)input;
    clause.literals[clause.length++] = value ? -index : index;
    return clause;
}

/* Adds the clauses that make `start` or the law true. */
static void demand_law(definition *d, clause_pattern start, law f) {
    if (law_is_constant(f)) {
        if (f == LAW_FALSE) {
            d->clauses[d->count++] = start;
        }
        return;
    }
    law_split split = law_split_of(f);
    bool first = split.if_true == LAW_FALSE;
    law settled = first ? split.if_true : split.if_false;
    demand_law(d, unless(start, split.input, first), settled);
    demand_law(d, settled == LAW_FALSE ? start : unless(start, split.input, !first),
               first ? split.if_false : split.if_true);
}

/* The value equals the law: first in the direction that is a single clause, if one is. */
static definition define(ltl_op op) {
    law f = OPERATORS[op].expansion;
    const clause_pattern if_true = {{-PATTERN_OPERATOR, -PATTERN_VALUE}, 2};
    const clause_pattern if_false = {{-PATTERN_OPERATOR, PATTERN_VALUE}, 2};
    definition d = {0};
    demand_law(&d, if_true, f);
    if (d.count > 1) {
        d.count = 0;
        demand_law(&d, if_false, (law)~f);
        demand_law(&d, if_true, f);
    } else {
        demand_law(&d, if_false, (law)~f);
    }
    return d;
}

static literal carry_at(ltl_op op, const trace *t, const slot_values *v, uint32_t step) {
    const literal *carried = op_is_shift(op) ? v->operand[SIDE_LEFT] : v->value;
    uint32_t next = step + 1 < t->length ? step + 1 : t->loop;
    return next != NO_LOOP ? carried[next] : OPERATORS[op].weak ? LIT_TRUE : LIT_FALSE;
}

static void apply_definition(circuit *c, const definition *d, const literal *meanings) {
    for (const clause_pattern *clause = d->clauses; clause < d->clauses + d->count; clause++) {
        literal options[COUNT_OF(clause->literals)];
        for (unsigned i = 0; i < clause->length; i++) {
            int index = clause->literals[i];
            options[i] = index > 0 ? meanings[index] : -meanings[-index];
        }
        circuit_clause(c, options, clause->length);
    }
}

/* Round a loop, the expansion law has a second solution only if it always follows its carry. So a
 * least fixed point that is true at the last step must be so somewhere in the loop without the
 * carry, and likewise a greatest one that is false. */
static void keep_promise(arena *scratch, circuit *c, ltl_op op, literal condition, const trace *t,
                         const slot_values *v) {
    int sign = OPERATORS[op].weak ? -1 : 1;
    law unaided = law_given(OPERATORS[op].expansion, INPUT_CARRY, OPERATORS[op].weak);
    literal_list options = {0};
    VEC_PUSH(scratch, options, -condition);
    VEC_PUSH(scratch, options, -sign * v->value[t->length - 1]);
    for (uint32_t step = t->loop; step < t->length; step++) {
        VEC_PUSH(scratch, options,
                 sign * circuit_law(c, unaided, v->operand[SIDE_LEFT][step],
                                    v->operand[SIDE_RIGHT][step], LIT_FALSE));
    }
    circuit_clause(c, options.items, options.count);
}

void semantics_define(arena *scratch, circuit *c, const slot *s, const trace *t,
                      const slot_values *v) {
    ltl_op possible[OP_COUNT];
    definition definitions[OP_COUNT];
    unsigned count = 0;
    for (unsigned fixed_points = 0; fixed_points < 2; fixed_points++) {
        FOR_EACH_OPERATOR(op, LEARNABLE_OPS) {
            if (s->is[op] != LIT_FALSE && op_is_fixed_point(op) == fixed_points) {
                definitions[count] = define(op);
                possible[count++] = op;
            }
        }
    }
    for (uint32_t step = 0; step < t->length; step++) {
        for (unsigned i = 0; i < count; i++) {
            apply_definition(c, &definitions[i],
                             (const literal[]){
                                 0, s->is[possible[i]], v->value[step], v->operand[SIDE_LEFT][step],
                                 v->operand[SIDE_RIGHT][step], carry_at(possible[i], t, v, step)});
        }
    }
    for (unsigned i = 0; i < count && t->loop != NO_LOOP; i++) {
        if (op_is_fixed_point(possible[i])) {
            keep_promise(scratch, c, possible[i], s->is[possible[i]], t, v);
        }
    }
}

literal semantics_encode(arena *scratch, const slot_graph *g, const sample *s, const trace *t) {
    uint32_t slots = g->slots_end - g->first_slot;
    unrolling u = {.memory = arena_child(scratch), .graph = g, .traces = s, .word = t};
    u.slots = ARENA_ARRAY(u.memory, slot_values, slots);
    for (uint32_t i = 0; i < slots; i++) {
        u.slots[i].value = unknown_values(&u);
        u.slots[i].operand[SIDE_LEFT] = unknown_values(&u);
        u.slots[i].operand[SIDE_RIGHT] = unknown_values(&u);
    }
    copy_operands(&u);
    for (uint32_t i = 0; i < slots; i++) {
        semantics_define(u.memory, g->gates, &g->slots[i], t, &u.slots[i]);
    }
    literal holds = circuit_input(g->gates);
    enter_step(&u, 0);
    copy_chosen(&u, g->root, circuit_any(g->gates, g->root, g->first_slot), 0, holds);
    arena_free(u.memory);
    return holds;
}
