/* Proofs that must end although there is no bound, and the limits of the SAT engine. */
#include <string.h>

#include "base/budget.h"
#include "base/text.h"
#include "sat/sat.h"
#include "support/check.h"
#include "support/constraints.h"
#include "support/ranking.h"

typedef struct {
    arena *memory;
    task job;
    board known;
    void *engine;
    bool found;
    formula best;
    graph_cost cost;
} run;

static void on_found(void *data, const syntax_graph *graph) {
    run *r = data;
    assert_true(graph_fits(r->memory, &r->job, graph));
    r->found = true;
    r->best = formula_copy(r->memory, &graph->dag);
    r->cost = cost_of(r->memory, &r->job, graph);
}

/* x0 eventually holds in the positive trace and never in the negative one. Nothing else holds. */
static run *new_run(arena *memory, uint32_t propositions, size_measure measure, const char *rules) {
    sample *s = sample_new(memory);
    for (uint32_t p = 0; p < propositions; p++) {
        const char *name = text_format(memory, "x%u", p);
        interner_add(&s->names, name, strlen(name));
    }
    uint32_t steps[] = {sample_letter(s, &(uint64_t){0}, 1), sample_letter(s, &(uint64_t){1}, 1)};
    sample_add(s, true, steps, 2, 0, NULL, 1);
    sample_add(s, false, steps, 1, 0, NULL, 2);
    run *r = ARENA_NEW(memory, run);
    r->memory = memory;
    r->job =
        (task){s, compiled(memory, rules, &s->names), DEFAULT_OPS, NO_BOUND, measure, .threads = 1};
    r->known = board_new(memory, &r->job, on_found, r);
    r->engine = SAT_ENGINE.open(memory, &r->known);
    return r;
}

static void advance(void *data) {
    run *r = data;
    r->found = false;
    assert_true(SAT_ENGINE.advance(r->engine, UNLIMITED_EFFORT));
}

static void proves_optima_without_a_bound(void **state) {
    static const struct {
        const char *rules;
        size_measure measure;
        graph_cost cost;
    } CASES[] = {
        {"fact { softno[1] F }", SIZE_EDGES, {{0, 1}}},
        {"fact { minsome[1] G }", SIZE_EDGES, {{1, 2}}},
        {"fact { maxsome[1] childrenOf[root] & Literal }", SIZE_NODES, {{-2, 4}}},
        {"fact { maxsome root.(l + r) }", SIZE_EDGES, {{0}}},
        {"fact { all p: Literal | softno[1] p - childrenOf[root] }", SIZE_EDGES, {{0, 3}}},
        {"fact { no G } soft[1] fact { some G }", SIZE_EDGES, {{1, 1}}},
        {"fact { root.l in G } soft[1] fact { root.l in F }", SIZE_EDGES, {{1, 3}}},
        {"soft[2] fact { root in G } soft[1] fact { root in X }", SIZE_TREE, {{0, 1, 3}}},
        {"soft[1] fact { root in G and root.l = x0 }", SIZE_EDGES, {{1, 1}}},
        {"one sig A extends G {} fact { maxsome[1] subDAG[root] & (A->x0 + A->x1) }",
         SIZE_EDGES,
         {{-1, 4}}},
        {"one sig A extends Until {}", SIZE_TREE, {{2}}},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        run *r = new_run(*state, 2, CASES[i].measure, CASES[i].rules);
        advance(r);
        assert_true(r->found);
        if (cost_compare(&r->cost, &CASES[i].cost)) {
            fail_msg("the costs of %s", CASES[i].rules);
        }
    }
}

static void refutes_without_a_bound(void **state) {
    static const char *const CASES[] = {
        "fact { root in G and root in F }",
        "fact { some X and no X }",
        "fact { root.l.l in G and root.l.l in F and some root.l.l }",
        "fact { root in root.^(l + r) }",
        "fact { root in G and root.l in Literal }",
        "fact { #(DAGNode - Literal) < 3 and no F + X + Until }",
        "fact { #(childrenOf[root] & Literal) > 2 }",
        "one sig A, B extends X {} fact { A.l = B and B.l = A }",
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        run *r = new_run(*state, 2, SIZE_EDGES, CASES[i]);
        advance(r);
        assert_false(r->found);
    }
}

static void ends_a_finite_list_without_a_bound(void **state) {
    run *r = new_run(*state, 2, SIZE_EDGES, "fact { root.l in Literal and no root.r }");
    unsigned listed = 0;
    for (advance(r); r->found; advance(r)) {
        VEC_PUSH(r->memory, r->known.excluded, r->best);
        listed++;
    }
    assert_int_equal(listed, 2); /* F x0 and X x0 */
}

static void grounds_over_many_propositions(void **state) {
    run *r = new_run(*state, 4096, SIZE_NODES,
                     "fact { x4095 in childrenOf[root]  all n: DAGNode | lone (l + r).n }");
    advance(r);
    assert_true(r->found);
    assert_int_equal(r->cost.levels[0], 4);
}

static void refuses_a_constraint_that_expands_too_far(void **state) {
    run *r = new_run(*state, 4096, SIZE_EDGES, "fact { some F }\nfact { l in univ->univ }");
    fault caught;
    assert_int_equal(fault_guard(NULL, advance, r, &caught), LTLEARN_BAD_INPUT);
    assert_contains(caught.message, "2:8: this constraint expands too far");
}

/* The objective has no optimum, so only a limit ends the run. */
static void keeps_its_best_graph_at_the_memory_limit(void **state) {
    (void)state;
    budget limits;
    budget_init(&limits);
    limits.memory_limit = 4 << 20;
    arena *memory = arena_root(&limits);
    run *r = new_run(memory, 2, SIZE_EDGES, "fact { maxsome[1] X }");
    fault caught;
    assert_int_equal(fault_guard(&limits, advance, r, &caught), LTLEARN_NO_MEMORY);
    assert_true(r->cost.levels[0] < -3);
    arena_free(memory);
    assert_int_equal(limits.memory_used, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(proves_optima_without_a_bound),
                                       ARENA_TEST(refutes_without_a_bound),
                                       ARENA_TEST(ends_a_finite_list_without_a_bound),
                                       ARENA_TEST(grounds_over_many_propositions),
                                       ARENA_TEST(refuses_a_constraint_that_expands_too_far),
                                       ARENA_TEST(keeps_its_best_graph_at_the_memory_limit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
