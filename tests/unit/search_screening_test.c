/* The search for DAGs with screening, against the same search without it. search_test.c holds that
 * one against brute force. */
#include "support/check.h"

#include <string.h>

#include "ltl/parse.h"
#include "read/scan.h"
#include "support/mislabel.h"
#include "support/outcome.h"
#include "support/planted_sharing.h"
#include "support/randomised.h"

static task planted_task(arena *memory, rng *dice, unsigned seed, uint32_t propositions,
                         const formula *planted) {
    sample_shape shape = {propositions, 100 + random_below(dice, 400), 1 + seed % 3, 7,
                          seed / 3 % 3};
    task job = plain_task(memory, random_sample(memory, dice, shape, planted),
                          seed % 4 ? SIZE_EDGES : SIZE_NODES);
    if (seed % 7 < 2) {
        mislabel(memory, dice, &job);
    }
    return job;
}

static op_set operators_to_share_with(rng *dice, unsigned seed) {
    return random_operators(dice) | OP_BIT(seed % 5 ? OP_NEXT : OP_WEAK_NEXT) |
           OP_BIT(random_operator(dice, 2));
}

/* Returns the number of shared subformulas in the screened answer. */
static unsigned compare_with_descents(arena *memory, const task *job, const formula *planted,
                                      screening_mode mode) {
    outcome screened = exact_outcome(memory, job, mode);
    assert_int_equal(screened.size, exact_outcome(memory, job, SCREEN_NONE).size);
    assert_true(screened.size <= formula_size(memory, planted, job->measure));
    return shared_nodes(memory, &screened.best);
}

static void screening_everything_loses_no_optimum(void **state) {
    unsigned with_shared[3] = {0};
    for (unsigned seed = 0; seed < test_rounds(200); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        op_set operators = operators_to_share_with(&dice, seed);
        int count = __builtin_popcount(operators); /* with more, each size takes far longer */
        unsigned edges = count <= 4 ? 10 : count <= 6 ? 9 : count <= 9 ? 8 : 7;
        sharing_shape shape = {2, operators, .shared = edges > 7 && seed % 3 ? 2 : 1,
                               .most_edges = seed % 4 ? edges : edges - 2};
        formula planted = planted_sharing(memory, &dice, shape);
        task job = planted_task(memory, &dice, seed, 2, &planted);
        job.operators = operators;
        unsigned shared = compare_with_descents(memory, &job, &planted, SCREEN_ALL);
        with_shared[shared < 2 ? shared : 2]++;
        arena_free(memory);
    }
    assert_true(with_shared[1] >= test_rounds(40));
    assert_true(with_shared[2] >= test_rounds(4));
}

/* With so many propositions and so heavy a shared part, the search screens of its own accord. */
static void heavy_shared_subformulas_are_found(void **state) {
    unsigned sharing = 0;
    for (unsigned seed = 0; seed < test_rounds(32); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        sharing_shape shape = {4, DEFAULT_OPS, .shared = 1, .least_weight = 3 + seed % 3,
                               .most_edges = seed % 4 ? 9 : 8};
        formula planted = planted_sharing(memory, &dice, shape);
        task job = planted_task(memory, &dice, seed, 4, &planted);
        sharing += compare_with_descents(memory, &job, &planted, SCREEN_WHERE_FASTER) > 0;
        arena_free(memory);
    }
    assert_true(sharing >= test_rounds(8));
}

/* Each needs all the sharing that it has, and leaves just enough weight for it. */
static void each_way_to_share_is_found(void **state) {
    static const char *const FORMULAS[] = {
        "X(x0 U x1) U (X(x0 U x1) & (x0 U x1))",
        "X(x0 U X x1) U (X(x0 U X x1) & (x0 U X x1))",
        "((x0 & x1) -> X(x0 & x1)) U X X((x0 & x1) -> X(x0 & x1))",
        "((x0 U x1) U X x2) & X(X x2 U (x0 U x1))",
        "((x0 U x1) -> X(x0 U x1)) U X X(x0 U x1)",
        "G((x0 U X(x1 & x2)) -> X(x0 U X(x1 & x2)))",
    };
    for (unsigned i = 0; i < COUNT_OF(FORMULAS); i++) {
        arena *memory = arena_child(*state);
        rng dice = {i};
        sample_shape shape = {3, 600, 3, 7, i % 3};
        source written = {"", FORMULAS[i], strlen(FORMULAS[i])};
        const interner *names = &random_sample(memory, &dice, shape, NULL)->names;
        formula planted =
            formula_parse(memory, span_whole(&written), &(formula_context){.names = names});
        task job = plain_task(memory, random_sample(memory, &dice, shape, &planted), SIZE_EDGES);
        job.operators = formula_operators(&planted);
        outcome found = exact_outcome(memory, &job, SCREEN_ALL);
        assert_int_equal(found.size, formula_size(memory, &planted, SIZE_EDGES));
        assert_int_equal(shared_nodes(memory, &found.best), shared_nodes(memory, &planted));
        arena_free(memory);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(each_way_to_share_is_found),
        ARENA_TEST(screening_everything_loses_no_optimum),
        ARENA_TEST(heavy_shared_subformulas_are_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
