/* Learning, repair and weakening. */
#include "client.h"

static size_t count_items(const ltlearn_answer *answer, ltlearn_list list) {
    size_t count = 0;
    while (ltlearn_answer_item(answer, list, count)) {
        count++;
    }
    return count;
}

static void learning(void **state) {
    (void)state;
    ltlearn_problem *problem = PROBLEM(eventually, "max-nodes", "1");
    OK(ltlearn_add_constraints(problem, "own", "one sig Top extends F {} soft[1] fact { some G }"));
    const ltlearn_answer *answer = next(problem, LTLEARN_OPTIMAL);
    assert_string_equal(infix(answer), "F a");
    assert_string_equal(ltlearn_answer_message(answer), "");
    assert_int_equal(ltlearn_answer_size(answer), 1);
    assert_int_equal(ltlearn_answer_lower_bound(answer), 1);
    assert_int_equal(ltlearn_answer_cause(answer), LTLEARN_CAUSE_NONE);
    assert_false(ltlearn_answer_is_expected(answer));
    assert_true(ltlearn_answer_seconds(answer) > 0);
    size_t count = 0;
    const int64_t *costs = ltlearn_answer_costs(answer, &count);
    assert_int_equal(count, 2);
    assert_memory_equal(costs, ((const int64_t[]){1, 1}), 2 * sizeof *costs);
    const ltlearn_formula *formula = ltlearn_answer_formula(answer);
    assert_string_equal(ltlearn_node_name(formula, ltlearn_formula_root(formula)), "Top");
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_DONE);
    ltlearn_free(problem);

    problem = PROBLEM("+ a\n+ a\n- _\n- _\n- a\n", "max-errors", "1");
    const size_t *wrong = ltlearn_answer_errors(next(problem, LTLEARN_OPTIMAL), &count);
    assert_int_equal(count, 1);
    assert_int_equal(wrong[0], 4);
    ltlearn_free(problem);
}

static void causes(void **state) {
    (void)state;
    static const struct {
        const char *task, *bound, *constraints;
        ltlearn_cause cause;
        ltlearn_list list;
        const char *first;
    } cases[] = {
        {"+ a\n- a\n", "none", "", LTLEARN_CAUSE_TRACES, LTLEARN_TRACES_INVOLVED, "task:"},
        {eventually, "0", "", LTLEARN_CAUSE_BOUND, LTLEARN_TRACES_INVOLVED, "task:"},
        {eventually, "3", "no root", LTLEARN_CAUSE_CONSTRAINTS, LTLEARN_FACTS_INVOLVED, "own:1: "},
        {eventually, "3", "root = b", LTLEARN_CAUSE_CONFLICT, LTLEARN_FACTS_INVOLVED, "own:1: "},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        ltlearn_problem *problem = PROBLEM(cases[i].task, "max-nodes", cases[i].bound);
        OK(ltlearn_add_constraints(problem, "own", cases[i].constraints));
        const ltlearn_answer *answer = next(problem, LTLEARN_UNSAT);
        assert_int_equal(ltlearn_answer_cause(answer), cases[i].cause);
        assert_null(ltlearn_answer_formula(answer));
        assert_true(strlen(ltlearn_answer_message(answer)) > 0);
        assert_true(count_items(answer, cases[i].list) > 0);
        CONTAINS(ltlearn_answer_item(answer, cases[i].list, 0), cases[i].first);
        ltlearn_free(problem);
    }
}

static void revising(void **state) {
    (void)state;
    ltlearn_problem *problem = PROBLEM(eventually, "max-nodes", "1");
    OK(ltlearn_repair(problem, parse(problem, "F b")));
    const ltlearn_answer *answer = next(problem, LTLEARN_OPTIMAL);
    assert_string_equal(infix(answer), "F a");
    assert_int_equal(count_items(answer, LTLEARN_KEPT), 0);
    CONTAINS(ltlearn_answer_item(answer, LTLEARN_REMOVED, 0), " b");
    CONTAINS(ltlearn_answer_item(answer, LTLEARN_ADDED, 0), " a");
    ltlearn_free(problem);

    problem = PROBLEM("+ cycle{a b}\n+ cycle{a c}\n+ cycle{_}\n- cycle{a}\n", NULL);
    OK(ltlearn_weaken(problem, parse(problem, "G(a -> b) & G(c -> a)")));
    answer = next(problem, LTLEARN_OPTIMAL);
    assert_int_equal(ltlearn_answer_size(answer), 10);
    assert_int_equal(count_items(answer, LTLEARN_KEPT), 1);
    assert_int_equal(count_items(answer, LTLEARN_REMOVED), 0);
    assert_int_equal(count_items(answer, LTLEARN_ADDED), 1);
    ltlearn_free(problem);
}

int test_learning(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(learning),
        cmocka_unit_test(causes),
        cmocka_unit_test(revising),
    };
    return cmocka_run_group_tests_name("learning", tests, NULL, NULL);
}
