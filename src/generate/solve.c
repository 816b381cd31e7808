/* Traces from the SAT solver, as in bounded model checking, for a rare class whose automaton is too
 * large. Each trace has a solver of its own that sees each variable under a random sign, so that
 * its default choices are random. */
#include "base/budget.h"
#include "generate/collector.h"
#include "sat/solver.h"

typedef struct {
    arena *memory;
    collector *into;
    uint32_t length;
    solver *sat;
    uint64_t salt;
    VEC(int32_t) clause;
    circuit *gates;
    literal *inputs; /* by proposition, then by step */
    literal *loops;  /* for each step, whether it follows the last; then the inputs */
    size_t choices;  /* the count of both */
} unrolling;

static int32_t signed_at_random(const unrolling *u, int32_t x) {
    return random_next(&(rng){u->salt + (uint64_t)(x < 0 ? -x : x)}) & 1 ? -x : x;
}

static void add_clause(void *data, const int32_t *clause, size_t count) {
    unrolling *u = data;
    u->clause.count = 0;
    for (size_t i = 0; i < count; i++) {
        VEC_PUSH(u->memory, u->clause, signed_at_random(u, clause[i]));
    }
    clause_sink sink = solver_sink(u->sat);
    sink.add(sink.data, u->clause.items, count);
}

static bool variable_holds(void *data, int32_t variable) {
    unrolling *u = data;
    assignment solution = solver_solution(u->sat);
    return solution.holds(solution.data, variable) == (signed_at_random(u, variable) > 0);
}

static literal at_loop(const unrolling *u, const literal *values) {
    literal result = LIT_FALSE;
    for (uint32_t i = 0; i < u->length; i++) {
        result = circuit_or(u->gates, result, circuit_and(u->gates, u->loops[i], values[i]));
    }
    return result;
}

/* On a lasso, a first pass settles a fixed point's value at the start of the loop. */
static void encode_operator(const unrolling *u, ltl_op op, const literal *a, const literal *b,
                            literal *out) {
    const literal *carried = op_is_shift(op) ? a : out;
    bool loops = op_is_temporal(op) && u->into->order->form != FORM_FINITE;
    literal carry = OPERATORS[op].weak ? LIT_TRUE : LIT_FALSE;
    for (int pass = loops && op_is_shift(op); pass <= loops; pass++) {
        carry = pass ? at_loop(u, carried) : carry;
        for (uint32_t i = u->length; i-- > 0;) {
            out[i] = circuit_law(u->gates, OPERATORS[op].expansion, a[i], b[i], carry);
            carry = carried[i];
        }
    }
}

static void encode_choices(unrolling *u) {
    const sample_order *order = u->into->order;
    u->choices = ((size_t)order->propositions + 1) * u->length;
    u->loops = ARENA_ARRAY(u->memory, literal, u->choices);
    u->inputs = u->loops + u->length;
    for (size_t i = 0; i < u->choices; i++) {
        if (i >= u->length || order->form == FORM_LASSO) {
            u->loops[i] = circuit_input(u->gates);
            /* The solver must know it, even where the formula does not depend on it. */
            int32_t variable = circuit_export(u->gates, u->loops[i]);
            add_clause(u, (const int32_t[]){variable, -variable}, 2);
        } else {
            u->loops[i] = order->form == FORM_STUTTER && i + 1 == u->length ? LIT_TRUE : LIT_FALSE;
        }
    }
    if (order->form == FORM_LASSO) {
        circuit_one_if(u->gates, LIT_TRUE, u->loops, u->length);
    }
}

/* The values of each node at each step, on the trace with these inputs. */
static const literal **encode_values(const unrolling *u, const literal *inputs) {
    const formula *f = u->into->order->rule;
    const literal **rows = ARENA_ARRAY(u->memory, const literal *, f->count);
    for (uint32_t n = 0; n < f->count; n++) {
        budget_poll();
        ltl_node node = f->nodes[n];
        unsigned arity = OPERATORS[node.op].arity;
        if (node.op == OP_ATOM) {
            rows[n] = inputs + (size_t)node.left * u->length;
            continue;
        }
        literal *out = ARENA_ARRAY(u->memory, literal, u->length);
        const literal *a = arity > 0 ? rows[node.left] : out;
        encode_operator(u, node.op, a, arity > 1 ? rows[node.right] : a, out);
        rows[n] = out;
    }
    return rows;
}

static void encode_class(const unrolling *u, const literal *inputs, bool positive) {
    literal holds = encode_values(u, inputs)[u->into->order->rule->root][0];
    CLAUSE(u->gates, positive ? holds : -holds);
}

/* The inputs of a trace that is 1 to `flips` flips away. Two flips may choose the same place. */
static const literal *encode_neighbour(const unrolling *u, uint32_t flips) {
    size_t count = u->choices - u->length;
    literal *neighbour = arena_copy(u->memory, u->inputs, count, sizeof *u->inputs);
    literal *chosen = ARENA_ARRAY(u->memory, literal, count);
    for (uint32_t flip = 0; flip < flips; flip++) {
        for (size_t i = 0; i < count; i++) {
            chosen[i] = circuit_input(u->gates);
            neighbour[i] = circuit_if(u->gates, chosen[i], -u->inputs[i], neighbour[i]);
        }
        circuit_one_if(u->gates, LIT_TRUE, chosen, count);
    }
    return neighbour;
}

static void encode_aim(const unrolling *u, const miss_aim *aim) {
    const literal **rows = encode_values(u, u->inputs);
    CLAUSE(u->gates, -rows[aim->broken][0]);
    for (size_t i = 0; aim->alone && i < aim->rules->roots.count; i++) {
        uint32_t rule = aim->rules->roots.items[i];
        if (rule != aim->broken) {
            CLAUSE(u->gates, rows[rule][0]);
        }
    }
    encode_class(u, encode_neighbour(u, aim->flips), true);
}

static bool is_solvable(const unrolling *u, literal assumed) {
    int32_t exported = signed_at_random(u, circuit_export(u->gates, assumed));
    return solver_solve(u->sat, exported, NO_CONFLICT_LIMIT) == VERDICT_FOUND;
}

/* Copies the solution to the draft, and writes the clause that rules it out. */
static void read_draft(unrolling *u, literal *other) {
    for (uint32_t row = 0; row <= u->into->order->propositions; row++) {
        for (uint32_t step = 0; step < u->length; step++) {
            literal x = u->loops[(size_t)row * u->length + step];
            bool holds = circuit_input_holds(u->gates, (assignment){variable_holds, u}, x);
            *other++ = holds ? -x : x;
            if (row > 0) {
                draft_set(u->into, step, row - 1, holds);
            } else if (holds) {
                u->into->loop = step;
            }
        }
    }
}

/* Takes one new trace of the length. A known word suggests that few are left, and then it goes on
 * to list them, unless there is an aim. Returns false once there are no more. */
static bool take_solutions(arena *memory, collector *c, const miss_aim *aim, uint32_t length) {
    unrolling u = {.memory = memory, .into = c, .length = length, .sat = solver_new(memory)};
    u.salt = random_next(&c->dice);
    u.gates = circuit_new(memory, (clause_sink){add_clause, &u});
    encode_choices(&u);
    if (aim) {
        encode_aim(&u, aim);
    } else {
        encode_class(&u, u.inputs, c->positive);
    }
    literal *other = ARENA_ARRAY(memory, literal, u.choices);
    draft_randomise(c, length);
    /* Left to itself, the solver would favour some loops. */
    bool solved = c->order->form == FORM_LASSO && is_solvable(&u, u.loops[c->loop]);
    for (bool is_first = true; solved || is_solvable(&u, LIT_TRUE); is_first = solved = false) {
        read_draft(&u, other);
        if (collector_take(c) && (is_first || aim || collector_is_full(c))) {
            return true;
        }
        circuit_clause(u.gates, other, u.choices);
    }
    return false;
}

static void solve_at_some_length(collector *c, const miss_aim *aim, length_list *lengths) {
    uint32_t *length = &lengths->items[random_below(&c->dice, (uint32_t)lengths->count)];
    arena *scratch = arena_child(c->memory);
    if (!take_solutions(scratch, c, aim, *length)) {
        *length = lengths->items[--lengths->count];
    }
    arena_free(scratch);
}

void solve_traces(collector *c) {
    length_list lengths = lengths_of(c->memory, c->order);
    while (lengths.count > 0 && !collector_is_full(c)) {
        solve_at_some_length(c, NULL, &lengths);
    }
}

bool solve_near_miss(collector *c, const miss_aim *aim, length_list *lengths) {
    uint32_t before = c->found;
    while (lengths->count > 0 && c->found == before) {
        solve_at_some_length(c, aim, lengths);
    }
    return c->found > before;
}
