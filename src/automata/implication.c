/* f implies g unless some trace satisfies f & !g. The tableau decides that. The search for short
 * traces only answers sooner, and with a better example. */
#include "automata/implication.h"

#include "automata/gather.h"
#include "automata/order.h"
#include "automata/run.h"
#include "automata/shortest.h"

enum {
    GLANCE_LENGTH = 2,
    SHORTEST_ALLOWANCE = 1 << 17
};

/* Whether some trace satisfies `goal`. */
typedef struct {
    arena *memory;
    formula goal;
    universe over;
    automata_effort *effort;
    bool wants_example;
    example found;
} question;

static bool may_go_on(const automata_effort *effort) {
    return !effort->limit || effort->spent <= effort->limit;
}

static uint64_t at_most(const automata_effort *effort, uint64_t allowance) {
    uint64_t left = effort->limit > effort->spent ? effort->limit - effort->spent : 0;
    return effort->limit && left < allowance ? left : allowance;
}

static bool try_lengths(question *q, uint32_t from, uint32_t to) {
    bdds *d = bdds_new(q->memory, at_most(q->effort, SHORTEST_ALLOWANCE));
    bool found = shortest_example(q->memory, d, &q->goal, q->over, from, to, &q->found);
    q->effort->spent += bdds_steps(d);
    return found;
}

/* For a tableau that is known to accept. */
static decision find_example(question *q, const tableau *t, acceptance proof) {
    if (!q->wants_example || try_lengths(q, GLANCE_LENGTH + 1, SHORTEST_MOST_STEPS)) {
        return DECIDED_YES;
    }
    uint64_t before = bdds_steps(t->d);
    bdds_allow(t->d, at_most(q->effort, UINT64_MAX));
    q->found = run_example(q->memory, t, proof);
    q->effort->spent += bdds_steps(t->d) - before;
    if (bdds_exhausted(t->d)) {
        return UNDECIDED;
    }
    q->effort->spent += example_shrink(q->memory, &q->found, &q->goal);
    return DECIDED_YES;
}

static decision try_order(question *q, order_kind kind, uint64_t allowance) {
    arena *memory = arena_child(q->memory);
    bdds *d = bdds_new(memory, at_most(q->effort, allowance));
    tableau t = tableau_new(memory, d, &q->goal, order_places(memory, &q->goal, kind), q->over);
    acceptance proof = tableau_accepts(memory, &t, q->over);
    q->effort->spent += bdds_steps(d);
    decision result = UNDECIDED;
    if (!bdds_exhausted(d)) {
        result = proof.states == BDD_FALSE ? DECIDED_NO : find_example(q, &t, proof);
    }
    arena_free(memory);
    return result;
}

static decision answer(question *q) {
    if (try_lengths(q, 1, GLANCE_LENGTH)) {
        return DECIDED_YES;
    }
    q->goal = gather_invariants(q->memory, &q->goal);
    for (uint64_t allowance = FIRST_ORDER_ALLOWANCE;; allowance *= ORDER_ALLOWANCE_GROWTH) {
        for (unsigned kind = 0; kind < ORDER_COUNT; kind++) {
            decision result = try_order(q, (order_kind)kind, allowance);
            if (result != UNDECIDED || !may_go_on(q->effort)) {
                return result;
            }
        }
    }
}

/* Whether some trace satisfies f and not g, or with `either_way` just one of them. */
static decision separate(arena *memory, const formula *f, const formula *g, bool either_way,
                         universe over, automata_effort *effort, example *found) {
    automata_effort unlimited = {0};
    question q = {.memory = arena_child(memory), .over = over, .wants_example = found != NULL};
    q.effort = effort ? effort : &unlimited;
    q.effort->spent += (uint64_t)f->count + g->count;
    formula_pool pool = pool_new(q.memory, true);
    uint32_t holds = pool_add(&pool, f);
    uint32_t fails = pool_add(&pool, g);
    uint32_t root = pool_node(&pool, either_way ? OP_IFF : OP_AND, holds,
                              pool_node(&pool, OP_NOT, fails, NO_NODE));
    q.goal = (formula){pool.nodes.items, (uint32_t)pool.nodes.count, root};
    decision result = holds == fails ? DECIDED_NO : answer(&q);
    if (result == DECIDED_YES && found) {
        if (!example_satisfies(q.memory, &q.found, f) || example_satisfies(q.memory, &q.found, g)) {
            fault_raise(LTLEARN_INTERNAL, "a trace that should tell two formulas apart does not");
        }
        *found = q.found;
        found->bits =
            arena_copy(memory, found->bits, found->length * found->words, sizeof(uint64_t));
    }
    arena_free(q.memory);
    return result;
}

static decision opposite(decision made) {
    if (made == UNDECIDED) {
        return UNDECIDED;
    }
    return made == DECIDED_YES ? DECIDED_NO : DECIDED_YES;
}

decision ltl_implies(arena *memory, const formula *f, const formula *g, universe over,
                     automata_effort *effort, example *counter) {
    return opposite(separate(memory, f, g, false, over, effort, counter));
}

decision ltl_equivalent(arena *memory, const formula *f, const formula *g, universe over,
                        automata_effort *effort) {
    return opposite(separate(memory, f, g, true, over, effort, NULL));
}

decision ltl_can_be(arena *memory, const formula *f, bool value, universe over,
                    automata_effort *effort, example *found) {
    ltl_node node = {value ? OP_FALSE : OP_TRUE, NO_NODE, NO_NODE};
    formula constant = {&node, 1, 0};
    return separate(memory, value ? f : &constant, value ? &constant : f, false, over, effort,
                    found);
}
