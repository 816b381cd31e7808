/* The prefix alone mostly shows that a formula fails, and a guess that it holds. Otherwise the
 * tableau reads the prefix, and is then checked for emptiness from the states that it is in. Few
 * such sets of states occur, so their moves and verdicts are remembered. */
#include "automata/continuation.h"

#include <string.h>

#include "automata/order.h"
#include "automata/run.h"
#include "base/budget.h"
#include "base/random.h"
#include "eval/open_end.h"
#include "eval/reference.h"

enum {
    POLL_STEPS = 1 << 12,
    GUESSES = 8,
    LONGEST_GUESS = 4 /* steps */
};

struct continuer {
    arena *memory;
    formula f;
    const sample *letters;
    universe over;
    const example *guesses;
    unsigned attempts; /* tableaux that were exhausted */

    arena *attempt; /* of what follows; NULL until needed */
    tableau t;
    interner moves;      /* a set of states and a letter ... */
    VEC(bdd) successors; /* ... and where they lead */
    interner sets;       /* of states, ... */
    VEC(bool) is_live;   /* ... and whether some trace is accepted from there */
};

/* The first has nothing true, and the others ever more. */
static example guess(const continuer *c, rng *dice, uint32_t number) {
    uint32_t length = 1 + random_below(dice, number ? LONGEST_GUESS : 1);
    example rest = example_new(c->memory, &c->f, length,
                               c->over & OVER_INFINITE ? random_below(dice, length) : NO_LOOP);
    for (uint32_t node = 0; node < c->f.count; node++) {
        for (uint32_t step = 0; c->f.nodes[node].op == OP_ATOM && step < length; step++) {
            if (random_below(dice, GUESSES - 1) < number) {
                example_flip(&rest, step, c->f.nodes[node].left);
            }
        }
    }
    return rest;
}

continuer *continuer_new(arena *memory, const formula *f, const sample *letters, universe over) {
    continuer *c = ARENA_NEW(memory, continuer);
    *c = (continuer){memory, formula_merged(memory, f), letters, .over = over};
    rng dice = {1};
    example *guesses = ARENA_ARRAY(memory, example, GUESSES);
    for (uint32_t i = 0; i < GUESSES; i++) {
        guesses[i] = guess(c, &dice, i);
    }
    c->guesses = guesses;
    return c;
}

/* As for an implication, the orders take turns with a growing allowance. */
static uint64_t allowance(const continuer *c) {
    uint64_t steps = FIRST_ORDER_ALLOWANCE;
    for (unsigned round = 0; round < c->attempts / ORDER_COUNT; round++) {
        steps *= ORDER_ALLOWANCE_GROWTH;
    }
    return steps;
}

static void begin_attempt(continuer *c) {
    arena *memory = arena_child(c->memory);
    *c = (continuer){c->memory,
                     c->f,
                     c->letters,
                     c->over,
                     c->guesses,
                     c->attempts,
                     memory,
                     .moves.memory = memory,
                     .sets.memory = memory};
    c->t =
        tableau_new(memory, bdds_new(memory, allowance(c)), &c->f,
                    order_places(memory, &c->f, (order_kind)(c->attempts % ORDER_COUNT)), c->over);
}

static bdd letter_cube(const continuer *c, uint32_t letter) {
    bdd cube = BDD_TRUE;
    for (uint32_t place = c->f.count; place-- > 0;) {
        ltl_node node = c->f.nodes[c->t.node_at[place]];
        if (node.op == OP_ATOM) {
            cube = bdd_and(c->t.d, cube,
                           bdd_literal(c->t.d, bdd_variable(place, ROLE_LETTER),
                                       letter_has(c->letters, letter, node.left)));
        }
    }
    return cube;
}

static bdd states_after(continuer *c, const trace *prefix) {
    bdds *d = c->t.d;
    bdd states = c->t.start;
    for (uint32_t step = 0; step < prefix->length && states != BDD_FALSE; step++) {
        uint32_t key[] = {states, prefix->steps[step]};
        uint32_t move = interner_add(&c->moves, key, sizeof key);
        if (move == c->successors.count) {
            bdd reading = bdd_and(d, c->t.moves, letter_cube(c, prefix->steps[step]));
            VEC_PUSH(c->attempt, c->successors, bdd_image(d, reading, states));
        }
        states = c->successors.items[move];
        if (step % POLL_STEPS == 0) {
            budget_poll();
        }
    }
    return states;
}

/* With at least one further step. It means nothing if the diagrams are then exhausted. */
static bool goes_on(continuer *c, const trace *prefix, example *rest) {
    tableau from = c->t;
    from.start = states_after(c, prefix);
    uint32_t set = interner_add(&c->sets, &from.start, sizeof from.start);
    if (set == c->is_live.count) {
        VEC_PUSH(c->attempt, c->is_live,
                 tableau_accepts(c->attempt, &from, c->over).states != BDD_FALSE);
    }
    if (rest && c->is_live.items[set] && !bdds_exhausted(from.d)) {
        *rest = run_example(c->attempt, &from, tableau_accepts(c->attempt, &from, c->over));
    }
    return c->is_live.items[set];
}

static example joined(arena *memory, const continuer *c, const trace *prefix, const example *rest) {
    size_t words = sample_propositions(c->letters) / 64 + 1;
    uint32_t length = prefix->length + rest->length;
    example whole = {ARENA_ARRAY(memory, uint64_t, (length * words)), words, length,
                     rest->loop == NO_LOOP ? NO_LOOP : prefix->length + rest->loop};
    for (uint32_t step = 0; step < prefix->length; step++) {
        const interned *set = &c->letters->letters.keys.items[prefix->steps[step]];
        memcpy(whole.bits + step * words, set->bytes, set->length);
    }
    for (uint32_t step = 0; step < rest->length; step++) {
        memcpy(whole.bits + (prefix->length + step) * words, rest->bits + step * rest->words,
               rest->words * sizeof *rest->bits);
    }
    return whole;
}

static bool is_guessed(const continuer *c, const trace *prefix, example *rest) {
    bool holds = c->over & OVER_FINITE && reference_holds(c->memory, c->letters, prefix, &c->f);
    for (uint32_t i = 0; i < GUESSES && !holds; i++) {
        arena *scratch = arena_child(c->memory);
        *rest = c->guesses[i];
        example whole = joined(scratch, c, prefix, rest);
        holds = example_satisfies(scratch, &whole, &c->f);
        arena_free(scratch);
    }
    return holds;
}

static bool decide(continuer *c, const trace *prefix, example *rest) {
    for (;; c->attempts++) {
        if (c->attempt) {
            bdds_allow(c->t.d, allowance(c));
        } else {
            begin_attempt(c);
        }
        bool accepts = goes_on(c, prefix, rest);
        if (!bdds_exhausted(c->t.d)) {
            return accepts;
        }
        arena_free(c->attempt);
        c->attempt = NULL;
    }
}

bool continuer_accepts(continuer *c, const trace *prefix, example *whole) {
    possible_values values = open_end_values(c->memory, c->letters, prefix, &c->f);
    if (values == MAY_FAIL || (values == MAY_HOLD && !whole)) {
        return values == MAY_HOLD;
    }
    example rest = {.loop = NO_LOOP};
    if (!is_guessed(c, prefix, &rest) && !decide(c, prefix, whole ? &rest : NULL)) {
        return false;
    }
    if (whole) {
        *whole = joined(c->memory, c, prefix, &rest);
        if (!example_satisfies(c->memory, whole, &c->f)) {
            fault_raise(LTLEARN_INTERNAL, "a continuation that should satisfy a formula does not");
        }
    }
    return true;
}
