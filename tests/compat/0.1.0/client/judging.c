/* Judging given formulas: checking, comparing and mining. */
#include "client.h"

static void checking(void **state) {
    (void)state;
    ltlearn_problem *problem = PROBLEM(eventually, NULL);
    OK(ltlearn_add_constraints(problem, "own", "root in F"));
    const size_t *wrong = NULL;
    size_t count = 0;
    OK(ltlearn_check_traces(problem, parse(problem, "F b"), &wrong, &count));
    assert_int_equal(count, 2);
    assert_memory_equal(wrong, ((const size_t[]){0, 2}), 2 * sizeof *wrong);

    const char *text = NULL;
    OK(ltlearn_check_constraints(problem, parse(problem, "G b"), &text));
    CONTAINS(text, "root in F");
    OK(ltlearn_check_constraints(problem, parse(problem, "F b"), &text));
    assert_null(text);
    OK(ltlearn_explain(problem, parse(problem, "F b"), 2, 80, &text));
    CONTAINS(text, "F b");
    ltlearn_free(problem);
}

static void comparing(void **state) {
    (void)state;
    static const struct {
        const char *other;
        ltlearn_relation relation;
        bool only_first, only_second;
    } cases[] = {
        {"!F !a", LTLEARN_EQUIVALENT, false, false},
        {"F a", LTLEARN_STRONGER, false, true},
        {"G(a & b)", LTLEARN_WEAKER, true, false},
        {"b", LTLEARN_INCOMPARABLE, true, true},
    };
    ltlearn_problem *problem = PROBLEM(eventually, NULL);
    const ltlearn_formula *always = parse(problem, "G a");
    const char *text = NULL;
    for (size_t i = 0; i < COUNT(cases); i++) {
        ltlearn_relation relation = LTLEARN_EQUIVALENT;
        OK(ltlearn_compare(problem, always, parse(problem, cases[i].other), &relation, &text));
        assert_int_equal(relation, cases[i].relation);
        assert_int_equal(strstr(text, "\n+ ") != NULL, cases[i].only_first);
        assert_int_equal(strstr(text, "\n- ") != NULL, cases[i].only_second);
    }

    const ltlearn_formula *const pair[] = {always, parse(problem, "F a")};
    bool accepts[] = {true, false};
    OK(ltlearn_distinguish(problem, pair, 2, accepts, &text));
    CONTAINS(text, "a");
    assert_false(accepts[0]);
    assert_true(accepts[1]);
    ltlearn_free(problem);
}

static void mining(void **state) {
    (void)state;
    const char task[] = "names: a b c\n+ a; b; a; b\n+ a; b\n+ a; a; b\n+ a\n";
    ltlearn_problem *problem =
        PROBLEM(task, "sketch", "G(a -> F ?reply)", "confidence", "75%", "forbid", "c");
    const ltlearn_finding *finding = NULL;
    do {
        OK(ltlearn_mine(problem, &finding));
    } while (strcmp(ltlearn_finding_value(finding, 0), "b") != 0);
    assert_string_equal(ltlearn_formula_text(ltlearn_finding_formula(finding), "infix"),
                        "G(a -> F b)");
    assert_string_equal(ltlearn_finding_hole(finding, 0), "reply");
    assert_null(ltlearn_finding_hole(finding, 1));
    assert_int_equal(ltlearn_finding_support(finding), 5);
    assert_true(ltlearn_finding_confidence(finding) == 0.75);
    assert_false(ltlearn_finding_is_vacuous(finding));
    assert_int_equal(ltlearn_mine(problem, &finding), LTLEARN_DONE);
    ltlearn_free(problem);

    problem = PROBLEM(task, "sketch", "G(c -> F ?)", "show-vacuous", "true");
    OK(ltlearn_mine(problem, &finding));
    assert_string_equal(ltlearn_finding_hole(finding, 0), "#1");
    assert_true(ltlearn_finding_is_vacuous(finding));
    ltlearn_free(problem);
}

int test_judging(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(checking),
        cmocka_unit_test(comparing),
        cmocka_unit_test(mining),
    };
    return cmocka_run_group_tests_name("judging", tests, NULL, NULL);
}
