#include "sat/circuit.h"

#include <stdlib.h>

#include "base/budget.h"
#include "base/interner.h"

enum {
    POLL_INTERVAL = 4096,
    SHORT_LIST = 16,
    PAIRWISE_LIMIT = 12
};

/* An input, or the conjunction of its operands. */
typedef struct {
    uint32_t gate;    /* in `gates`; NOT_FOUND for an input */
    int32_t variable; /* in the sink; 0 until a clause mentions the wire */
    bool defined[2];  /* whether the clauses for its negation, and for itself, are written */
} wire;

struct circuit {
    arena *memory;
    clause_sink sink;
    VEC(wire) wires;
    interner gates;          /* sorted operands */
    literal_list gate_wires; /* numbered like `gates` */
    literal_list undefined;  /* mentioned in a clause, but not yet defined */
    literal_list operands;   /* scratch */
    VEC(int32_t) clause;     /* scratch */
    int32_t variables;
    size_t work;
};

static void spend(circuit *c, size_t work) {
    c->work += work + 1;
    if (c->work >= POLL_INTERVAL) {
        c->work = 0;
        budget_poll();
    }
}

static literal new_wire(circuit *c, uint32_t gate) {
    if (c->wires.count == INT32_MAX) {
        fault_raise(LTLEARN_NO_MEMORY, "the task needs more variables than the SAT solver has");
    }
    VEC_PUSH(c->memory, c->wires, (wire){.gate = gate});
    return (literal)c->wires.count - 1;
}

circuit *circuit_new(arena *memory, clause_sink sink) {
    circuit *c = ARENA_NEW(memory, circuit);
    *c = (circuit){.memory = memory, .sink = sink, .gates = {.memory = memory}};
    new_wire(c, NOT_FOUND); /* 0 is no literal */
    /* LIT_TRUE is the conjunction of nothing. */
    VEC_PUSH(memory, c->gate_wires, new_wire(c, interner_add(&c->gates, "", 0)));
    return c;
}

literal circuit_input(circuit *c) {
    return new_wire(c, NOT_FOUND);
}

static int by_wire(const void *a, const void *b) {
    return abs(*(const literal *)a) - abs(*(const literal *)b);
}

static void sort_by_wire(literal *items, size_t count) {
    if (count > SHORT_LIST) {
        qsort(items, count, sizeof *items, by_wire);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        literal moved = items[i];
        size_t at = i;
        for (; at > 0 && abs(items[at - 1]) > abs(moved); at--) {
            items[at] = items[at - 1];
        }
        items[at] = moved;
    }
}

/* The conjunction of the operands, each multiplied by `sign`. */
static literal conjoin(circuit *c, const literal *operands, size_t count, int sign) {
    spend(c, count);
    VEC_RESERVE(c->memory, c->operands, count + 1);
    literal *items = c->operands.items;
    for (size_t i = 0; i < count; i++) {
        items[i] = sign * operands[i];
    }
    sort_by_wire(items, count);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        literal last = kept ? items[kept - 1] : LIT_TRUE;
        if (items[i] == -last) {
            return LIT_FALSE;
        }
        if (items[i] != last) {
            items[kept++] = items[i];
        }
    }
    if (kept <= 1) {
        return kept ? items[0] : LIT_TRUE;
    }
    uint32_t gate = interner_add(&c->gates, items, kept * sizeof *items);
    if (gate == c->gate_wires.count) {
        VEC_PUSH(c->memory, c->gate_wires, new_wire(c, gate));
    }
    return c->gate_wires.items[gate];
}

literal circuit_all(circuit *c, const literal *operands, size_t count) {
    return conjoin(c, operands, count, 1);
}

literal circuit_any(circuit *c, const literal *operands, size_t count) {
    return -conjoin(c, operands, count, -1);
}

literal circuit_and(circuit *c, literal a, literal b) {
    return circuit_all(c, (const literal[]){a, b}, 2);
}

literal circuit_or(circuit *c, literal a, literal b) {
    return -circuit_and(c, -a, -b);
}

literal circuit_iff(circuit *c, literal a, literal b) {
    return circuit_if(c, a, b, -b);
}

literal circuit_if(circuit *c, literal condition, literal then, literal otherwise) {
    if (then == otherwise) {
        return then;
    }
    literal first = circuit_and(c, condition, then);
    return circuit_or(c, first, circuit_and(c, -condition, otherwise));
}

/* The sink's literal for x, whose definition is now due. */
static int32_t mention(circuit *c, literal x) {
    wire *w = &c->wires.items[abs(x)];
    if (!w->variable) {
        w->variable = ++c->variables;
    }
    if (w->gate != NOT_FOUND && !w->defined[x > 0]) {
        w->defined[x > 0] = true;
        VEC_PUSH(c->memory, c->undefined, x);
    }
    return x > 0 ? w->variable : -w->variable;
}

static const literal *operands_of(const circuit *c, uint32_t gate, size_t *count) {
    const interned *key = &c->gates.keys.items[gate];
    *count = key->length / sizeof(literal);
    return key->bytes;
}

static void write_clause(circuit *c) {
    spend(c, c->clause.count);
    c->sink.add(c->sink.data, c->clause.items, c->clause.count);
    c->clause.count = 0;
}

/* Writes that the sink's literal for x implies what x means. */
static void define(circuit *c, literal x) {
    wire w = c->wires.items[abs(x)];
    size_t count = 0;
    const literal *operands = operands_of(c, w.gate, &count);
    if (x < 0) {
        VEC_PUSH(c->memory, c->clause, w.variable);
        for (size_t i = 0; i < count; i++) {
            VEC_PUSH(c->memory, c->clause, mention(c, -operands[i]));
        }
        write_clause(c);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        VEC_PUSH(c->memory, c->clause, -w.variable);
        VEC_PUSH(c->memory, c->clause, mention(c, operands[i]));
        write_clause(c);
    }
}

static void define_mentioned(circuit *c) {
    while (c->undefined.count) {
        define(c, c->undefined.items[--c->undefined.count]);
    }
}

static law_term negation(law_term x) {
    return -x;
}

static law_term conjunction(void *c, law_term x, law_term y) {
    return circuit_and(c, (literal)x, (literal)y);
}

literal circuit_law(circuit *c, law f, literal left, literal right, literal carry) {
    return (literal)law_build(&(law_algebra){LIT_TRUE, negation, conjunction, c}, f,
                              (const law_term[]){left, right, carry});
}

void circuit_clause(circuit *c, const literal *options, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (options[i] == LIT_TRUE) {
            return;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (options[i] != LIT_FALSE) {
            VEC_PUSH(c->memory, c->clause, mention(c, options[i]));
        }
    }
    write_clause(c);
    define_mentioned(c);
}

void circuit_equate(circuit *c, literal condition, literal a, literal b) {
    CLAUSE(c, -condition, -a, b);
    CLAUSE(c, -condition, a, -b);
}

/* Pairwise within a group, and a ladder from each group to the next. */
static void at_most_one(circuit *c, const literal *options, size_t count) {
    literal earlier = LIT_FALSE;
    for (size_t start = 0; start < count; start += PAIRWISE_LIMIT) {
        size_t end = count - start < PAIRWISE_LIMIT ? count : start + PAIRWISE_LIMIT;
        for (size_t i = start; i < end; i++) {
            CLAUSE(c, -earlier, -options[i]);
            for (size_t j = start; j < i; j++) {
                CLAUSE(c, -options[j], -options[i]);
            }
        }
        earlier = circuit_or(c, earlier, circuit_any(c, options + start, end - start));
    }
}

void circuit_one_if(circuit *c, literal condition, const literal *options, size_t count) {
    at_most_one(c, options, count);
    circuit_equate(c, LIT_TRUE, condition, circuit_any(c, options, count));
}

int32_t circuit_export(circuit *c, literal x) {
    int32_t exported = mention(c, x);
    define_mentioned(c);
    return exported;
}

bool circuit_input_holds(const circuit *c, assignment solution, literal x) {
    int32_t variable = c->wires.items[abs(x)].variable;
    bool value = abs(x) == LIT_TRUE || (variable && solution.holds(solution.data, variable));
    return value == (x > 0);
}

const bool *circuit_evaluate(arena *memory, const circuit *c, assignment solution) {
    bool *values = ARENA_ARRAY(memory, bool, c->wires.count);
    for (literal x = LIT_TRUE; (size_t)x < c->wires.count; x++) {
        uint32_t gate = c->wires.items[x].gate;
        if (gate == NOT_FOUND) {
            values[x] = circuit_input_holds(c, solution, x);
            continue;
        }
        size_t count = 0;
        const literal *operands = operands_of(c, gate, &count);
        values[x] = true;
        for (size_t i = 0; i < count && values[x]; i++) {
            values[x] = literal_holds(values, operands[i]);
        }
    }
    return values;
}
