/* Filling a problem, and asking what it holds. */
#include "client.h"

static void contents(void **state) {
    (void)state;
    const char task[] = "1,0;0,0::1\n1,0;0,0::1\n0,0;0,0;0,0;0,0;0,0;0,0;1,1\n---\n"
                        "0,1::0\n0,0\n0,0::0\n0,1\n0,1;0,0\n---\nF,G\n---\nup,down\n---\nF(up)\n";
    ltlearn_problem *problem =
        PROBLEM(task, "max-nodes", "9", "threads", "6", "memory", "500M", "max-errors", "0");
    assert_int_equal(ltlearn_count(problem, LTLEARN_PROPOSITIONS), 2);
    assert_int_equal(ltlearn_count(problem, LTLEARN_POSITIVES), 3);
    assert_int_equal(ltlearn_count(problem, LTLEARN_NEGATIVES), 5);
    assert_int_equal(ltlearn_count(problem, LTLEARN_LONGEST_TRACE), 7);
    assert_int_equal(ltlearn_count(problem, LTLEARN_MAX_NODES), 9);
    assert_int_equal(ltlearn_count(problem, LTLEARN_EXPECTED), 1);
    assert_int_equal(ltlearn_count(problem, LTLEARN_THREADS), 6);
    assert_int_equal(ltlearn_count(problem, LTLEARN_MEMORY), (size_t)500 << 20);
    assert_int_equal(ltlearn_count(problem, LTLEARN_LASSOS), 4);
    assert_int_equal(ltlearn_count(problem, LTLEARN_MAX_ERRORS), 0);
    assert_string_equal(ltlearn_proposition(problem, 1), "down");
    assert_null(ltlearn_proposition(problem, 2));
    assert_string_equal(ltlearn_expected(problem, 0), "F(up)");
    assert_null(ltlearn_expected(problem, 1));
    assert_string_equal(ltlearn_trace_origin(problem, 3), "task");
    assert_int_equal(ltlearn_trace_line(problem, 3), 5);
    assert_int_equal(ltlearn_trace_column(problem, 3), 0);
    assert_true(ltlearn_trace_is_positive(problem, 2));
    assert_false(ltlearn_trace_is_positive(problem, 3));
    assert_null(ltlearn_trace_origin(problem, 8));
    assert_true(ltlearn_answer_is_expected(next(problem, LTLEARN_OPTIMAL)));
    ltlearn_free(problem);

    problem = PROBLEM("{\"positive\": [\"a\"], \"negative\": [\"b\"]}", "max-errors", "50%");
    assert_int_equal(ltlearn_trace_column(problem, 0), 15);
    assert_int_equal(ltlearn_count(problem, LTLEARN_MAX_ERRORS), 1);
    assert_int_equal(ltlearn_count(problem, LTLEARN_MAX_NODES), SIZE_MAX);
    ltlearn_free(problem);
}

static void input_from_memory(void **state) {
    (void)state;
    ltlearn_problem *problem = ltlearn_new();
    OK(ltlearn_add_proposition(problem, "a"));
    OK(ltlearn_add_propositions_of(problem, "formula", "GFb"));
    const bool values[] = {true, false, true, true, false, false};
    OK(ltlearn_add_trace(problem, true, values, 3, 1));
    OK(ltlearn_add_trace(problem, false, values, 2, LTLEARN_FINITE));
    assert_null(ltlearn_trace_origin(problem, 1));
    assert_int_equal(ltlearn_trace_line(problem, 1), 2);
    const char log[] = "b\na\n";
    OK(ltlearn_read_class_text(problem, false, "log", log, strlen(log)));
    const char *written = NULL;
    OK(ltlearn_export(problem, "sample", &written));
    CONTAINS(written, "names: a b\n+ a; cycle{a b; _}\n- a; a b\n- b; a\n");
    ltlearn_free(problem);
}

static void input_from_files(void **state) {
    (void)state;
    file task = file_with(eventually);
    file log = file_with("b\nb\n--\nb\n--\n");
    file constraints = file_with("fact { root in Neg }\n");
    ltlearn_problem *problem = ltlearn_new();
    OK(ltlearn_read_file(problem, task.path));
    OK(ltlearn_read_class_file(problem, false, log.path));
    OK(ltlearn_read_constraints(problem, constraints.path));
    assert_int_equal(ltlearn_count(problem, LTLEARN_NEGATIVES), 4);
    assert_string_equal(ltlearn_trace_origin(problem, 4), log.path);
    assert_int_equal(ltlearn_answer_size(next(problem, LTLEARN_OPTIMAL)), 3);
    ltlearn_free(problem);
    fclose(task.stream);
    fclose(log.stream);
    fclose(constraints.stream);
}

static void generating(void **state) {
    (void)state;
    bool complete = false;
    ltlearn_problem *problem =
        PROBLEM(NULL, "positives", "3", "negatives", "2", "length", "4", "ending", "finite");
    OK(ltlearn_generate(problem, "formula", "a U b", &complete));
    assert_true(complete);
    assert_int_equal(ltlearn_count(problem, LTLEARN_POSITIVES), 3);
    assert_int_equal(ltlearn_count(problem, LTLEARN_NEGATIVES), 2);
    assert_int_equal(ltlearn_count(problem, LTLEARN_LONGEST_TRACE), 4);
    assert_int_equal(ltlearn_count(problem, LTLEARN_LASSOS), 0);
    ltlearn_free(problem);

    problem = ltlearn_new();
    OK(ltlearn_generate(problem, "formula", "a & !a", &complete));
    assert_false(complete);
    ltlearn_free(problem);
}

int test_input(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(contents),
        cmocka_unit_test(input_from_memory),
        cmocka_unit_test(input_from_files),
        cmocka_unit_test(generating),
    };
    return cmocka_run_group_tests_name("input", tests, NULL, NULL);
}
