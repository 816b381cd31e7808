/* The fast evaluator of constraints against the reference evaluator. */
#include "constraint/evaluate.h"
#include "constraint/score.h"
#include "support/check.h"
#include "support/constraints.h"
#include "support/random_rules.h"
#include "support/randomised.h"
#include "support/ranking.h"

enum {
    ROUNDS = 1200,
    GRAPHS = 12
};

/* A long graph, in which each name is on a random node, or missing. Evaluators look at neither the
 * operator of a name nor whether a node is used. */
static syntax_graph random_graph(arena *memory, rng *dice, const program *rules, uint32_t nodes) {
    uint32_t count = rules->propositions + nodes;
    ltl_node *all = ARENA_ARRAY(memory, ltl_node, count);
    for (uint32_t i = 0; i < count; i++) {
        unsigned arity = i < rules->propositions ? 0 : 1 + random_below(dice, 2);
        all[i].op = arity ? random_operator(dice, arity) : OP_ATOM;
        all[i].left = arity ? random_below(dice, i) : i;
        all[i].right = arity == 2 ? random_below(dice, i) : NO_NODE;
    }
    uint32_t *named = ARENA_ARRAY(memory, uint32_t, rules->named.count);
    for (size_t i = 0; i < rules->named.count; i++) {
        named[i] = random_below(dice, 4) ? count - 1 - random_below(dice, nodes) : NO_NODE;
    }
    return (syntax_graph){{all, count, count - 1}, named};
}

static void assert_agrees(arena *memory, scorer *s, const program *rules, const syntax_graph *graph,
                          const char *written) {
    graph_cost expected = {0};
    graph_cost got = {0};
    scorer_load(s, graph);
    scorer_costs(s, got.levels);
    program_costs(memory, rules, graph, expected.levels);
    bool holds = program_first_failure(memory, rules, graph) == NOT_FOUND;
    if (cost_compare(&got, &expected) || holds != (scorer_violation(s, INT64_MAX) == 0) ||
        holds != (scorer_violation(s, 0) == 0)) {
        fail_msg("the evaluators differ on a graph of %u nodes under\n%s", graph->dag.count,
                 written);
    }
}

static void it_agrees_on_random_rules(void **state) {
    const interner *names = propositions_named(*state, (const char *[]){"x0", "x1", "x2", NULL});
    unsigned planned = 0;
    for (uint32_t seed = 0; seed < test_rounds(ROUNDS); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        bool is_large = seed % 16 == 0; /* so that a set takes two words */
        const char *written =
            random_rules(memory, &dice,
                         (rules_shape){3, LEARNABLE_OPS, 2, 1, 2, is_large ? 1 : 1 + seed % 3, 1});
        const program *rules = compiled(memory, written, names);
        const rule_plan *plan = plan_new(memory, rules);
        planned += plan->is_whole;
        scorer *s = scorer_new(memory, plan);
        for (uint32_t i = 0; i < GRAPHS; i++) {
            syntax_graph graph =
                random_graph(memory, &dice, rules, is_large && i % 4 == 1 ? 60 + i : 1 + i % 6);
            assert_agrees(memory, s, rules, &graph, written);
        }
        arena_free(memory);
    }
    assert_true(2 * planned >= test_rounds(ROUNDS));
}

static int64_t violation(arena *memory, const char *written) {
    /* !!(a & !b) */
    static const ltl_node NODES[] = {{OP_ATOM, 0, NO_NODE}, {OP_ATOM, 1, NO_NODE},
                                     {OP_NOT, 1, NO_NODE},  {OP_AND, 0, 2},
                                     {OP_NOT, 3, NO_NODE},  {OP_NOT, 4, NO_NODE}};
    const interner *names = propositions_named(memory, (const char *[]){"a", "b", NULL});
    scorer *s = scorer_new(memory, plan_new(memory, compiled(memory, written, names)));
    syntax_graph graph = {.dag = {NODES, COUNT_OF(NODES), COUNT_OF(NODES) - 1}};
    scorer_load(s, &graph);
    return scorer_violation(s, INT64_MAX);
}

static void it_says_how_far_a_graph_is_from_the_facts(void **state) {
    assert_int_equal(violation(*state, "#Neg <= 3"), 0);
    assert_int_equal(violation(*state, "#Neg <= 1"), 2);
    assert_int_equal(violation(*state, "no Neg"), 3);
    assert_int_equal(violation(*state, "all n: Neg | n.l in Literal"), 2);
    assert_int_equal(violation(*state, "no Neg or no And"), 1);
    assert_int_equal(violation(*state, "fact { no Neg } fact { #G = 2 }"), 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(it_agrees_on_random_rules),
                                       ARENA_TEST(it_says_how_far_a_graph_is_from_the_facts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
