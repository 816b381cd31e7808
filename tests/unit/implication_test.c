/* The decision of implication, against the reference evaluator on all short traces. */
#include <string.h>

#include "automata/gather.h"
#include "automata/implication.h"
#include "automata/order.h"
#include "automata/run.h"
#include "base/budget.h"
#include "base/text.h"
#include "eval/reference.h"
#include "support/check.h"
#include "support/randomised.h"
#include "support/short_traces.h"

/* Orders traces by length, and then by how many propositions are true. */
static uint32_t cost(const sample *s, const trace *t) {
    uint32_t sum = 1000 * t->length;
    for (uint32_t i = 0; i < t->length * SHORT_PROPOSITIONS; i++) {
        sum += letter_has(s, t->steps[i / SHORT_PROPOSITIONS], i % SHORT_PROPOSITIONS);
    }
    return sum;
}

static uint32_t least_cost(arena *memory, const sample *s, const formula *f, const formula *g) {
    const bool *first = reference_verdicts(memory, s, f);
    const bool *second = reference_verdicts(memory, s, g);
    uint32_t least = UINT32_MAX;
    for (size_t i = 0; i < s->traces.count; i++) {
        if (first[i] && !second[i] && cost(s, &s->traces.items[i]) < least) {
            least = cost(s, &s->traces.items[i]);
        }
    }
    return least;
}

static void assert_example(arena *memory, const example *e, const formula *f, universe over) {
    assert_true(over & (e->loop == NO_LOOP ? OVER_FINITE : OVER_INFINITE));
    assert_true(e->loop == NO_LOOP || e->loop < e->length);
    assert_true(example_satisfies(memory, e, f));
}

/* Short traces settle most questions before the tableau is asked, so this asks it directly. */
static void check_tableau(arena *memory, const formula *f, const formula *g, universe over,
                          bool separable) {
    formula_pool pool = pool_new(memory, false);
    uint32_t fails = pool_node(&pool, OP_NOT, pool_add(&pool, g), NO_NODE);
    formula goal = pool_extract(memory, &pool, pool_node(&pool, OP_AND, pool_add(&pool, f), fails));
    for (unsigned kind = 0; kind < ORDER_COUNT; kind++) {
        tableau t = tableau_new(memory, bdds_new(memory, UINT64_MAX), &goal,
                                order_places(memory, &goal, (order_kind)kind), over);
        acceptance proof = tableau_accepts(memory, &t, over);
        assert_int_equal(proof.states != BDD_FALSE, separable);
        if (separable) {
            example e = run_example(memory, &t, proof);
            assert_example(memory, &e, &goal, over);
            example_shrink(memory, &e, &goal);
            assert_example(memory, &e, &goal, over);
        }
    }
}

static void agrees_with_all_short_traces(void **state) {
    for (universe over = OVER_INFINITE; over <= OVER_BOTH; over++) {
        sample *s = all_short_traces(*state, over);
        unsigned implied = 0;
        for (unsigned seed = 0; seed < test_rounds(700); seed++) {
            arena *memory = arena_child(*state);
            rng dice = {seed * 4 + over};
            formula f = random_formula(memory, &dice, SHORT_PROPOSITIONS, ALL_OPS, 1 + seed % 12);
            formula g = random_formula(memory, &dice, SHORT_PROPOSITIONS, ALL_OPS, 1 + seed % 11);
            uint32_t least = least_cost(memory, s, &f, &g);
            example e;
            decision result = ltl_implies(memory, &f, &g, over, NULL, &e);
            assert_int_equal(ltl_implies(memory, &f, &g, over, NULL, NULL), result);
            bool is_mutual = result == DECIDED_YES && least_cost(memory, s, &g, &f) == UINT32_MAX &&
                             ltl_implies(memory, &g, &f, over, NULL, NULL) == DECIDED_YES;
            assert_int_equal(ltl_equivalent(memory, &f, &g, over, NULL),
                             is_mutual ? DECIDED_YES : DECIDED_NO);
            if (result == DECIDED_YES) {
                assert_int_equal(least, UINT32_MAX);
                implied++;
            } else {
                trace found = example_trace(memory, s, &e);
                assert_example(memory, &e, &f, over);
                assert_false(example_satisfies(memory, &e, &g));
                assert_int_equal(least, e.length > SHORT_LONGEST ? UINT32_MAX : cost(s, &found));
            }
            check_tableau(memory, &f, &g, over, result == DECIDED_NO);
            arena_free(memory);
        }
        assert_in_range(implied, test_rounds(700) / 4, 3 * test_rounds(700) / 4);
    }
}

static void gathering_keeps_the_meaning(void **state) {
    const sample *s = all_short_traces(*state, OVER_BOTH);
    op_set operators = OP_BIT(OP_AND) | OP_BIT(OP_ALWAYS) | OP_BIT(OP_NOT) | OP_BIT(OP_NEXT);
    for (unsigned seed = 0; seed < test_rounds(200); seed++) {
        arena *memory = arena_child(*state);
        formula f = random_formula(memory, &(rng){seed}, SHORT_PROPOSITIONS, operators, 14);
        formula g = gather_invariants(memory, &f);
        assert_memory_equal(reference_verdicts(memory, s, &f), reference_verdicts(memory, s, &g),
                            s->traces.count);
        arena_free(memory);
    }
    formula f = numbered_formula(*state, "G x0 & x1 & G x2");
    formula g = gather_invariants(*state, &f);
    formula meant = numbered_formula(*state, "x1 & G(x0 & x2)");
    formula_pool pool = pool_new(*state, false);
    assert_int_equal(pool_add(&pool, &g), pool_add(&pool, &meant));
}

static void knows_the_laws(void **state) {
    static const struct {
        const char *law;
        bool infinite, finite;
    } laws[] = {{"X true", true, false},
                {"F !X true", false, true},
                {"!X x0 <-> X !x0", true, false},
                {"G F x0 <-> F G x0", false, true},
                {"X G x0 <-> G X x0", true, false},
                {"x0 & G(x0 -> X x0) -> G x0", true, true},
                {"(x0 W x1) <-> (x0 U x1) | G x0", true, true},
                {"(x0 R x1) <-> !(!x0 U !x1)", true, true},
                {"G F x0 & G F x999 -> G F(x0 & x999)", false, true}};
    for (size_t i = 0; i < COUNT_OF(laws); i++) {
        formula f = numbered_formula(*state, laws[i].law);
        bool valid[] = {false, laws[i].infinite, laws[i].finite,
                        laws[i].infinite && laws[i].finite};
        for (universe over = OVER_INFINITE; over <= OVER_BOTH; over++) {
            example e;
            assert_int_equal(ltl_can_be(*state, &f, false, over, NULL, &e),
                             valid[over] ? DECIDED_NO : DECIDED_YES);
        }
    }
}

/* Its one trace counts from 0 to 2^bits - 1, again and again. */
static formula counter(arena *memory, unsigned bits) {
    text out = {.memory = memory};
    const char *carry = "true";
    text_put(&out, "true");
    for (unsigned i = 0; i < bits; i++) {
        text_printf(&out, " & !x%u & G(X x%u <-> !(x%u <-> %s))", i, i, i, carry);
        carry = text_format(memory, "%s & x%u", carry, i);
    }
    return numbered_formula(memory, text_string(&out));
}

static void finds_a_long_loop(void **state) {
    formula f = counter(*state, 7);
    example e;
    assert_int_equal(ltl_can_be(*state, &f, true, OVER_INFINITE, NULL, &e), DECIDED_YES);
    assert_int_equal(e.length, 128);
    assert_int_equal(e.loop, 0);
    for (uint32_t step = 0; step < e.length; step++) {
        assert_int_equal(e.bits[step], step);
    }
}

static void takes_many_propositions(void **state) {
    text strong = {.memory = *state};
    text weak = {.memory = *state};
    for (unsigned i = 0; i < 100; i++) {
        text_printf(&strong, "%sG(x%u -> X x%u)", i ? " & " : "", i, 999 - i);
        text_printf(&weak, "%sG(x%u -> F x%u)", i ? " & " : "", 99 - i, 900 + i);
    }
    formula f = numbered_formula(*state, text_string(&strong));
    formula g = numbered_formula(*state, text_string(&weak));
    example e;
    assert_int_equal(ltl_implies(*state, &f, &g, OVER_BOTH, NULL, &e), DECIDED_YES);
    assert_int_equal(ltl_implies(*state, &g, &f, OVER_BOTH, NULL, &e), DECIDED_NO);
    assert_int_equal(e.length, 1);
}

/* Wherever the limit falls, the answer is right or withheld. */
static void gives_up_at_the_limit_of_effort(void **state) {
    formula f = counter(*state, 3);
    formula g = numbered_formula(*state, "G F(x0 & x1 & x2)");
    automata_effort whole = {0};
    assert_int_equal(ltl_implies(*state, &f, &g, OVER_INFINITE, &whole, NULL), DECIDED_YES);
    for (uint64_t limit = 1; limit < whole.spent; limit += 7) {
        automata_effort effort = {.limit = limit};
        assert_int_equal(ltl_implies(*state, &f, &g, OVER_INFINITE, &effort, NULL), UNDECIDED);
        assert_true(effort.spent > limit);
    }
    const uint32_t *places = order_places(*state, &f, ORDER_BY_FIRST_USE);
    for (uint64_t allowance = 0, exhausted = true; exhausted; allowance += 23) {
        arena *memory = arena_child(*state);
        tableau t = tableau_new(memory, bdds_new(memory, allowance), &f, places, OVER_INFINITE);
        example e = run_example(memory, &t, tableau_accepts(memory, &t, OVER_INFINITE));
        exhausted = bdds_exhausted(t.d);
        assert_true(exhausted || example_satisfies(memory, &e, &f));
        arena_free(memory);
    }
}

typedef struct {
    arena *memory;
    formula f;
} endless;

static void satisfy(void *data) {
    endless *job = data;
    ltl_can_be(job->memory, &job->f, true, OVER_INFINITE, NULL, NULL);
}

static void polls_the_budget(void **state) {
    endless job = {*state, counter(*state, 40)};
    budget limits;
    budget_init(&limits);
    limits.interrupted = true;
    fault caught;
    assert_int_equal(fault_guard(&limits, satisfy, &job, &caught), LTLEARN_INTERRUPTED);
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(agrees_with_all_short_traces),
                                       ARENA_TEST(gathering_keeps_the_meaning),
                                       ARENA_TEST(knows_the_laws),
                                       ARENA_TEST(finds_a_long_loop),
                                       ARENA_TEST(takes_many_propositions),
                                       ARENA_TEST(gives_up_at_the_limit_of_effort),
                                       ARENA_TEST(polls_the_budget)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
