#include "mine/recheck.h"

#include "base/budget.h"
#include "base/team.h"

enum {
    LANES = 512,
    COUNTER_BITS = 24,
    POLL_WORK = 1 << 18
};

_Static_assert(SAMPLE_MOST_TRACES < 1 << COUNTER_BITS, "a counter holds any number of traces");

/* A bit for each candidate of a group. */
typedef uint64_t lanes __attribute__((vector_size(LANES / 8)));

typedef struct {
    lanes now;
    lanes carry;
    ltl_op op;
    uint32_t left, right;
    uint32_t depth;       /* of temporal operators */
    const lanes *filling; /* of an atom: for each proposition, the lanes in which it is that one */
    lanes negated;        /* likewise, those in which it is a negation */
} symbol;

typedef struct {
    lanes errors[COUNTER_BITS]; /* binary counters, one in each lane */
    const sample *traces;
    symbol *symbols;
    uint32_t count;
    size_t unpolled;
} group;

typedef struct {
    const sample *traces;
    const binding_space *space;
    const candidate *candidates;
    size_t count;
    arena **memories;
    atomic_size_t taken;
} rechecking;

static void read_atom(symbol *at, const interned *letter) {
    const uint64_t *set = letter->bytes;
    lanes value = at->negated;
    for (size_t i = 0; i < letter->length / sizeof *set; i++) {
        for (uint64_t rest = set[i]; rest; rest &= rest - 1) {
            value ^= at->filling[64 * i + (size_t)__builtin_ctzll(rest)];
        }
    }
    at->now = value;
}

static inline __attribute__((always_inline)) void unfold(symbol *at, operator_info op,
                                                         const lanes *a, const lanes *b) {
    at->now = LAW_BITWISE(op.expansion, *a, *b, at->carry);
    if (op.carry != CARRY_NONE) {
        at->carry = op.carry == CARRY_OPERAND ? *a : at->now;
    }
}

static void apply(symbol *at, const lanes *a, const lanes *b) {
#define CASE(name, ...)                                                                            \
    case OP_##name:                                                                                \
        unfold(at, (operator_info)OPERATOR_INFO(__VA_ARGS__), a, b);                               \
        break;
    switch (at->op) { OPERATOR_TABLE(CASE) }
#undef CASE
}

/* Goes from the last step back to the step `stop`. */
static void walk_back(group *g, const trace *t, uint32_t stop) {
    symbol *symbols = g->symbols;
    for (uint32_t i = t->length; i-- > stop;) {
        const interned *letter = &g->traces->letters.keys.items[t->steps[i]];
        for (symbol *at = symbols, *end = symbols + g->count; at < end; at++) {
            if (at->filling) {
                read_atom(at, letter);
            } else if (at->op == OP_ATOM) {
                at->now = (lanes){0} | all_bits(letter_has(g->traces, t->steps[i], at->left));
            } else {
                apply(at, &symbols[at->left].now, &symbols[at->right].now);
            }
        }
        g->unpolled += g->count + letter->length;
        if (g->unpolled >= POLL_WORK) {
            g->unpolled = 0;
            budget_poll();
        }
    }
}

/* Gives the symbols of at least this depth the values that follow a finite trace. */
static void restart(group *g, uint32_t depth) {
    for (symbol *at = g->symbols; at < g->symbols + g->count; at++) {
        if (at->depth >= depth) {
            at->carry = (lanes){0} | all_bits(OPERATORS[at->op].weak);
        }
    }
}

static void add_errors(group *g, const lanes *wrong, uint32_t repeats) {
    for (; repeats; repeats &= repeats - 1) {
        lanes carry = *wrong;
        uint64_t any = 1;
        for (int bit = __builtin_ctz(repeats); any && bit < COUNTER_BITS; bit++) {
            g->errors[bit] ^= carry;
            carry &= ~g->errors[bit];
            any = 0;
            for (unsigned i = 0; i < LANES / 64; i++) {
                any |= carry[i];
            }
        }
    }
}

static void judge(group *g, const trace *t) {
    const symbol *root = &g->symbols[g->count - 1];
    restart(g, 1);
    /* Each round of a loop settles, at its first step, the operators of one more depth. */
    for (uint32_t depth = 1; t->loop != NO_LOOP && depth <= root->depth; depth++) {
        walk_back(g, t, t->loop);
        restart(g, depth + 1);
    }
    walk_back(g, t, 0);
    lanes wrong = root->now ^ all_bits(t->positive);
    add_errors(g, &wrong, t->repeats);
}

static void fill_hole(arena *memory, const binding_space *space, const candidate *candidates,
                      size_t count, uint32_t hole, symbol *at) {
    lanes *filling = arena_alloc_aligned(memory, interner_count(space->shape.names), sizeof(lanes));
    for (size_t lane = 0; lane < count; lane++) {
        uint32_t literal = binding_value(space, candidates[lane].binding, hole);
        filling[literal / 2][lane / 64] |= (uint64_t)1 << lane % 64;
        at->negated[lane / 64] |= (uint64_t)(literal % 2) << lane % 64;
    }
    at->filling = filling;
}

/* All occurrences of a hole share one symbol. */
static void read_sketch(arena *memory, const binding_space *space, const candidate *candidates,
                        size_t count, group *g) {
    written_formula tree = space->shape.tree;
    g->symbols = arena_alloc_aligned(memory, tree.count, sizeof(symbol));
    uint32_t *places = ARENA_ARRAY(memory, uint32_t, tree.count);
    uint32_t *seen = ARENA_ARRAY(memory, uint32_t, space->shape.hole_count); /* a place, plus 1 */
    for (uint32_t i = 0; i < tree.count; i++) {
        written_node node = tree.nodes[i];
        ltl_op op = binding_operator(space, candidates->binding, node);
        bool is_hole = op == OP_ATOM && node.hole != NO_HOLE;
        if (is_hole && seen[node.hole]) {
            places[i] = seen[node.hole] - 1;
            continue;
        }
        places[i] = g->count++;
        symbol *at = &g->symbols[places[i]];
        at->op = op;
        if (is_hole) {
            seen[node.hole] = g->count;
            fill_hole(memory, space, candidates, count, node.hole, at);
        } else if (op == OP_ATOM) {
            at->left = node.left;
        } else if (OPERATORS[op].arity > 0) {
            at->left = places[node.left];
            at->right = OPERATORS[op].arity > 1 ? places[node.right] : at->left;
            uint32_t left = g->symbols[at->left].depth;
            uint32_t right = g->symbols[at->right].depth;
            at->depth = (left > right ? left : right) + op_is_temporal(op);
        }
    }
}

static void recheck_group(arena *memory, const rechecking *r, size_t start) {
    const candidate *candidates = r->candidates + start;
    size_t count = r->count - start < LANES ? r->count - start : LANES;
    group g = {.traces = r->traces};
    read_sketch(memory, r->space, candidates, count, &g);
    for (size_t i = 0; i < r->traces->traces.count; i++) {
        judge(&g, &r->traces->traces.items[i]);
    }
    for (size_t lane = 0; lane < count; lane++) {
        uint64_t errors = 0;
        for (unsigned bit = 0; bit < COUNTER_BITS; bit++) {
            errors |= (g.errors[bit][lane / 64] >> lane % 64 & 1) << bit;
        }
        if (errors != candidates[lane].errors) {
            fault_raise(LTLEARN_INTERNAL, "internal error: a finding failed the final check");
        }
    }
}

static void recheck_groups(void *data, unsigned member, const atomic_bool *failed) {
    rechecking *r = data;
    for (size_t at = 0; !*failed && (at = atomic_fetch_add(&r->taken, LANES)) < r->count;) {
        arena *memory = arena_child(r->memories[member]);
        recheck_group(memory, r, at);
        arena_free(memory);
    }
}

void recheck_candidates(arena *memory, const sample *s, const binding_space *space,
                        const candidate *candidates, size_t count, unsigned threads) {
    if (!count) {
        return;
    }
    size_t groups = (count + LANES - 1) / LANES;
    unsigned members = groups < threads ? (unsigned)groups : threads;
    arena *scratch = arena_child(memory);
    rechecking r = {s, space, candidates, count, ARENA_ARRAY(scratch, arena *, members), 0};
    for (unsigned i = 0; i < members; i++) {
        r.memories[i] = arena_child(scratch);
    }
    team_run(scratch, members, recheck_groups, &r);
    arena_free(scratch);
}
