/* The values of all subformulas at a step follow from its letter and from one bit for each temporal
 * operator at the next step. Those bits and the root's value are a `valuation`.
 *
 * A finite trace ends in a known valuation. For a lasso, a run guesses the valuation at the start
 * of the loop, and must be back at it when it has read the loop. A wrong guess can do that too, as
 * "F a holds" does on a loop without a. So an operator that is guessed to differ from its value at
 * the end of a finite trace is `pending`, until a step decides it regardless of the next. */
#include "generate/automaton.h"

#include <stdlib.h>

#include "base/budget.h"

/* See docs/internals/generating.md. */
enum {
    MOST_TABLE_BITS = 20,
    MOST_TABLE_WORK = 1 << 26,
    MOST_EDGES = 1 << 21,
    MOST_STATE_STEPS = 1 << 24,
    MOST_EDGE_STEPS = 1 << 27
};

enum {
    ROOT_BIT = 1
};

#define IN_PREFIX UINT32_MAX

/* What a letter does to a valuation. */
typedef struct {
    uint32_t target, decided;
    uint32_t letter;
} move;

typedef struct {
    uint32_t valuation;
    uint32_t guess; /* or IN_PREFIX, once the loop is read */
    uint32_t pending;
} state_key;

typedef struct {
    arena *memory;
    const sample_order *order;
    bool positive;
    backward_automaton *made;
    uint32_t *bit_of; /* for each node, its bit in a valuation or a letter */
    uint32_t valuations, letters;
    uint32_t fixpoints, at_end; /* bits of a valuation */
    move *moves;                /* for each valuation, a row in which equal effects are adjacent */
    uint32_t *move_letters;     /* their letters alone */
    bool *useful;               /* for each valuation, whether it can lead to acceptance */
    interner keys;
} builder;

static bool assign_bits(builder *b) {
    const formula *f = b->order->rule;
    b->bit_of = ARENA_ARRAY(b->memory, uint32_t, f->count);
    b->valuations = 2 * ROOT_BIT;
    b->letters = 1;
    for (uint32_t n = 0; n < f->count; n++) {
        ltl_op op = f->nodes[n].op;
        if (op == OP_ATOM) {
            VEC_PUSH(b->memory, b->made->propositions, f->nodes[n].left);
            b->bit_of[n] = b->letters;
            b->letters *= 2;
        } else if (op_is_temporal(op)) {
            b->bit_of[n] = b->valuations;
            b->fixpoints |= op_is_fixed_point(op) ? b->valuations : 0;
            b->at_end |= OPERATORS[op].weak ? b->valuations : 0;
            b->valuations *= 2;
        }
        if (b->valuations * b->letters > 1U << MOST_TABLE_BITS) {
            return false;
        }
    }
    return (uint64_t)b->valuations * b->letters * f->count <= MOST_TABLE_WORK;
}

static move move_of(const builder *b, uint32_t valuation, uint32_t letter, bool *values) {
    const formula *f = b->order->rule;
    move m = {.letter = letter};
    for (uint32_t n = 0; n < f->count; n++) {
        ltl_node node = f->nodes[n];
        const operator_info *row = &OPERATORS[node.op];
        uint32_t bit = b->bit_of[n];
        if (node.op == OP_ATOM) {
            values[n] = (letter & bit) != 0;
            continue;
        }
        bool left = row->arity > 0 && values[node.left];
        bool right = row->arity > 1 && values[node.right];
        bool carry = (valuation & bit) != 0;
        values[n] = law_value(row->expansion, left, right, carry);
        m.target |= values[formula_carried(f, n)] ? bit : 0;
        m.decided |= values[n] == law_value(row->expansion, left, right, !carry) ? bit : 0;
    }
    m.target |= values[f->root] ? ROOT_BIT : 0;
    return m;
}

static uint64_t rank_of(const move *m) {
    return ((uint64_t)m->target << MOST_TABLE_BITS | m->decided) << MOST_TABLE_BITS | m->letter;
}

static int compare_moves(const void *a, const void *b) {
    return (rank_of(a) > rank_of(b)) - (rank_of(a) < rank_of(b));
}

static void tabulate(builder *b) {
    size_t count = (size_t)b->valuations * b->letters;
    b->moves = ARENA_ARRAY(b->memory, move, count);
    b->move_letters = ARENA_ARRAY(b->memory, uint32_t, count);
    bool *values = ARENA_ARRAY(b->memory, bool, b->order->rule->count);
    for (uint32_t i = 0; i < count; i++) {
        if (i % 256 == 0) {
            budget_poll();
        }
        b->moves[i] = move_of(b, i / b->letters, i % b->letters, values);
    }
    for (size_t i = 0; i < count; i += b->letters) {
        qsort(b->moves + i, b->letters, sizeof *b->moves, compare_moves);
    }
    for (size_t i = 0; i < count; i++) {
        b->move_letters[i] = b->moves[i].letter;
    }
}

static bool is_of_class(const builder *b, uint32_t valuation) {
    return ((valuation & ROOT_BIT) != 0) == b->positive;
}

static void find_useful(builder *b) {
    b->useful = ARENA_ARRAY(b->memory, bool, b->valuations);
    for (bool grew = true; grew;) {
        budget_poll();
        grew = false;
        for (uint32_t i = 0; i < b->valuations * b->letters; i++) {
            uint32_t target = b->moves[i].target;
            if (!b->useful[i / b->letters] && (b->useful[target] || is_of_class(b, target))) {
                grew = b->useful[i / b->letters] = true;
            }
        }
    }
}

static void add_edge(builder *b, state_key target, size_t first, size_t end, bool starts_loop) {
    uint32_t number = interner_add(&b->keys, &target, sizeof target);
    VEC_PUSH(
        b->memory, b->made->edges,
        (backward_edge){b->move_letters + first, (uint32_t)(end - first), number, starts_loop});
}

static void add_edges(builder *b, state_key from) {
    size_t row_end = ((size_t)from.valuation + 1) * b->letters;
    for (size_t end = row_end - b->letters; end < row_end;) {
        size_t first = end;
        move m = b->moves[first];
        while (end < row_end && b->moves[end].target == m.target &&
               b->moves[end].decided == m.decided) {
            end++;
        }
        state_key to = {m.target, from.guess, from.pending & ~m.decided};
        bool closes = to.valuation == to.guess && to.pending == 0;
        bool may_stop = b->useful[m.target] || is_of_class(b, m.target);
        if (may_stop && (closes || from.guess == IN_PREFIX)) {
            add_edge(b, (state_key){m.target, IN_PREFIX, 0}, first, end, closes);
        }
        if (b->useful[m.target] && from.guess != IN_PREFIX && b->order->form == FORM_LASSO) {
            add_edge(b, to, first, end, false);
        }
    }
}

static bool is_too_large(const builder *b) {
    uint64_t steps = b->order->longest + 1;
    return b->made->edges.count > MOST_EDGES || steps * b->made->edges.count > MOST_EDGE_STEPS ||
           steps * interner_count(&b->keys) > MOST_STATE_STEPS;
}

/* State 0 has the edges of all guesses. Only what some step gives can start a loop. */
static void add_start(builder *b) {
    interner_add(&b->keys, "", 0);
    if (b->order->form == FORM_FINITE) {
        add_edges(b, (state_key){b->at_end, IN_PREFIX, 0});
        return;
    }
    bool *given = ARENA_ARRAY(b->memory, bool, b->valuations);
    for (uint32_t i = 0; i < b->valuations * b->letters; i++) {
        given[b->moves[i].target] |= b->useful[i / b->letters];
    }
    for (uint32_t guess = 0; guess < b->valuations; guess++) {
        if (given[guess] && b->useful[guess]) {
            budget_poll();
            add_edges(b, (state_key){guess, guess, (guess ^ b->at_end) & b->fixpoints});
        }
    }
}

const backward_automaton *automaton_build(arena *memory, const sample_order *order, bool positive) {
    backward_automaton *made = ARENA_NEW(memory, backward_automaton);
    builder b = {.memory = memory,
                 .order = order,
                 .positive = positive,
                 .made = made,
                 .keys = {.memory = memory}};
    if (!assign_bits(&b)) {
        return NULL;
    }
    tabulate(&b);
    find_useful(&b);
    add_start(&b);
    VEC_PUSH(memory, made->states, (backward_state){0, (uint32_t)made->edges.count, false});
    while (made->states.count < interner_count(&b.keys) && !is_too_large(&b)) {
        budget_poll();
        state_key key = *(const state_key *)b.keys.keys.items[made->states.count].bytes;
        uint32_t first = (uint32_t)made->edges.count;
        add_edges(&b, key);
        VEC_PUSH(memory, made->states,
                 (backward_state){first, (uint32_t)made->edges.count - first,
                                  key.guess == IN_PREFIX && is_of_class(&b, key.valuation)});
    }
    return is_too_large(&b) ? NULL : made;
}
