/* The library as a caller sees it: through the public header alone. */
#include <ltlearn.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <string.h>

#include "base/random.h"
#include "support/check.h"

#define OPTIONS(...) ((const char *const[]){__VA_ARGS__, NULL})

static const char EVENTUALLY[] = "+ _; a\n+ a; _\n- _; _\n";

/* `options` are names and values in turn; `content` may be NULL. */
static ltlearn_problem *problem_with(const char *const *options, const char *content) {
    ltlearn_problem *problem = ltlearn_new();
    for (; options && *options; options += 2) {
        assert_int_equal(ltlearn_set(problem, options[0], options[1]), LTLEARN_OK);
    }
    if (content) {
        assert_int_equal(ltlearn_read_text(problem, "f", content, strlen(content)), LTLEARN_OK);
    }
    return problem;
}

/* Random labels on random traces: no proof ends on these. */
static ltlearn_problem *hard_problem(const char *const *options) {
    ltlearn_problem *problem = problem_with(options, "names: a b c");
    rng dice = {4};
    for (unsigned i = 0; i < 200; i++) {
        bool values[3 * 20];
        for (size_t at = 0; at < sizeof values; at++) {
            values[at] = random_below(&dice, 2);
        }
        assert_int_equal(ltlearn_add_trace(problem, i % 2, values, 20, i % 20), LTLEARN_OK);
    }
    return problem;
}

static const ltlearn_answer *next_answer(ltlearn_problem *problem, ltlearn_status status) {
    const ltlearn_answer *answer = NULL;
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_OK);
    assert_int_equal(ltlearn_answer_status(answer), status);
    return answer;
}

static const char *infix(const ltlearn_answer *answer) {
    return ltlearn_formula_text(ltlearn_answer_formula(answer), "infix");
}

static void assert_done_and_free(ltlearn_problem *problem) {
    const ltlearn_answer *answer = NULL;
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_DONE);
    ltlearn_free(problem);
}

static void assert_stopped(ltlearn_problem *problem, const char *limit) {
    const ltlearn_answer *answer = NULL;
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_OK);
    assert_int_equal(ltlearn_answer_status(answer),
                     ltlearn_answer_formula(answer) ? LTLEARN_FEASIBLE : LTLEARN_UNKNOWN);
    assert_contains(ltlearn_answer_message(answer), limit);
    assert_done_and_free(problem);
}

static void the_example_of_the_header_runs(void **state) {
    (void)state;
    ltlearn_problem *problem = ltlearn_new();
    assert_int_equal(ltlearn_read_file(problem, PROJECT_ROOT "/examples/mutex.sample"), LTLEARN_OK);
    assert_contains(infix(next_answer(problem, LTLEARN_OPTIMAL)), "cs");
    ltlearn_free(problem);
}

static void a_formula_can_be_walked(void **state) {
    (void)state;
    ltlearn_problem *problem = problem_with(OPTIONS("names", "go"), EVENTUALLY);
    const ltlearn_answer *answer = next_answer(problem, LTLEARN_OPTIMAL);
    const ltlearn_formula *found = ltlearn_answer_formula(answer);
    size_t root = ltlearn_formula_root(found);
    size_t levels = 0;
    assert_int_equal(ltlearn_answer_costs(answer, &levels)[0], 1);
    assert_int_equal(levels, 1);
    assert_int_equal(ltlearn_answer_lower_bound(answer), 1);
    assert_int_equal(ltlearn_node_operator(found, root), LTLEARN_EVENTUALLY);
    assert_string_equal(ltlearn_node_label(found, ltlearn_node_left(found, root)), "go");
    assert_int_equal(ltlearn_node_right(found, root), LTLEARN_NO_NODE);
    assert_string_equal(ltlearn_formula_text(found, "prefix"), "F(go)");
    assert_null(ltlearn_formula_text(found, "postfix"));
    assert_contains(ltlearn_message(problem), "unknown syntax");
    ltlearn_free(problem);
}

static void answers_come_best_first_until_none_is_left(void **state) {
    (void)state;
    ltlearn_problem *problem = problem_with(
        OPTIONS("max-nodes", "2", "operators", "F", "all-spellings", "true"), EVENTUALLY);
    const ltlearn_answer *first = next_answer(problem, LTLEARN_OPTIMAL);
    assert_string_equal(infix(next_answer(problem, LTLEARN_OPTIMAL)), "F F a");
    assert_string_equal(infix(first), "F a");
    assert_done_and_free(problem);
    problem = problem_with(OPTIONS("max-nodes", "2", "operators", "F"), EVENTUALLY);
    assert_string_equal(infix(next_answer(problem, LTLEARN_OPTIMAL)), "F a");
    assert_done_and_free(problem);
}

static void the_stream_ends_at_an_expected_formula(void **state) {
    (void)state;
    ltlearn_problem *problem =
        problem_with(OPTIONS("expected", "true"), "0;1\n---\n0\n---\nF\n---\n[5]\n---\nF(F(x0))");
    assert_false(ltlearn_answer_is_expected(next_answer(problem, LTLEARN_OPTIMAL)));
    assert_true(ltlearn_answer_is_expected(next_answer(problem, LTLEARN_OPTIMAL)));
    assert_done_and_free(problem);
}

static void a_bad_expected_formula_matters_only_when_needed(void **state) {
    (void)state;
    const char *content = "1\n---\n0\n---\nF\n---\n[5]\n---\nF(";
    ltlearn_problem *problem = problem_with(NULL, content);
    next_answer(problem, LTLEARN_OPTIMAL);
    ltlearn_free(problem);
    problem = problem_with(OPTIONS("expected", "true"), content);
    const ltlearn_answer *answer = NULL;
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_BAD_INPUT);
    assert_contains(ltlearn_message(problem), "f:9:3:");
    ltlearn_free(problem);
}

static void unsat_says_why(void **state) {
    (void)state;
    ltlearn_problem *problem = problem_with(NULL, "+ cycle{a}\n\n- a; cycle{a; a}");
    assert_contains(ltlearn_answer_message(next_answer(problem, LTLEARN_UNSAT)),
                    "positive at f:1 and negative at f:3");
    assert_done_and_free(problem);
    problem = problem_with(OPTIONS("max-nodes", "1", "operators", "G,!"), EVENTUALLY);
    assert_contains(ltlearn_answer_message(next_answer(problem, LTLEARN_UNSAT)),
                    "at most 1 operator node over the operators ! G");
    assert_done_and_free(problem);
}

static void count_outsiders(void *count, const char *note) {
    *(int *)count += strstr(note, "Spare lies outside the formula") != NULL;
}

static void a_named_node_outside_gets_a_note(void **state) {
    (void)state;
    int notes = 0;
    ltlearn_problem *problem = problem_with(NULL, EVENTUALLY);
    ltlearn_on_note(problem, count_outsiders, &notes);
    ltlearn_add_constraints(problem, "c", "one sig Spare extends G {}");
    assert_int_equal(ltlearn_add_constraints(problem, "d", "fact { Spare !in subNodes[root] }"),
                     LTLEARN_OK);
    assert_int_equal(ltlearn_answer_size(next_answer(problem, LTLEARN_OPTIMAL)), 2);
    assert_int_equal(notes, 1);
    ltlearn_free(problem);
}

static void a_failed_call_adds_nothing(void **state) {
    (void)state;
    static const char *const bad[][2] = {
        {"timeout", "-1"},     {"threads", "0"},     {"memory", "2X"},
        {"size", "edge"},      {"any", "1"},         {"names", ""},
        {"operators", "true"}, {"max-nodes", "1.5"}, {"sise", "tree"}};
    ltlearn_problem *problem = ltlearn_new();
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_int_equal(ltlearn_set(problem, bad[i][0], bad[i][1]), LTLEARN_BAD_INPUT);
        assert_contains(ltlearn_message(problem), bad[i][0]);
    }
    const ltlearn_answer *answer = NULL;
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_MISUSE);
    assert_int_equal(ltlearn_read_text(problem, "f", "+ b\n?", 5), LTLEARN_BAD_INPUT);
    assert_int_equal(ltlearn_set(problem, "any", "true"), LTLEARN_MISUSE);
    assert_int_equal(ltlearn_add_proposition(problem, "a"), LTLEARN_OK);
    assert_int_equal(ltlearn_add_proposition(problem, "a"), LTLEARN_BAD_INPUT);
    assert_int_equal(ltlearn_add_trace(problem, true, (bool[]){0}, 1, 1), LTLEARN_BAD_INPUT);
    assert_int_equal(ltlearn_add_trace(problem, false, (bool[]){1}, 1, 0), LTLEARN_OK);
    assert_int_equal(ltlearn_count(problem, LTLEARN_POSITIVES), 0);
    assert_string_equal(infix(next_answer(problem, LTLEARN_OPTIMAL)), "!a");
    assert_int_equal(ltlearn_add_proposition(problem, "b"), LTLEARN_MISUSE);
    assert_int_equal(ltlearn_next(NULL, &answer), LTLEARN_NO_MEMORY);
    ltlearn_free(problem);
}

static void the_search_engine_refuses_what_it_cannot_do(void **state) {
    (void)state;
    ltlearn_problem *problem = problem_with(OPTIONS("engine", "search"), EVENTUALLY);
    const ltlearn_answer *first = next_answer(problem, LTLEARN_OPTIMAL);
    const ltlearn_answer *answer = NULL;
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_BAD_INPUT);
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_MISUSE);
    assert_string_equal(infix(first), "F a");
    ltlearn_free(problem);
    problem = problem_with(OPTIONS("engine", "search"), EVENTUALLY);
    ltlearn_add_constraints(problem, "c", "fact { no X }");
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_BAD_INPUT);
    assert_contains(ltlearn_message(problem), "takes no constraints");
    ltlearn_free(problem);
}

static void limits_end_the_stream_and_are_named(void **state) {
    (void)state;
    assert_stopped(hard_problem(OPTIONS("timeout", "0.5")), "time limit of 0.5 s");
    assert_stopped(hard_problem(OPTIONS("memory", "1M", "engine", "sat")), "memory limit of 1 MB");
}

static void raise_flag(void *flag, const ltlearn_answer *so_far) {
    *(atomic_bool *)flag = ltlearn_answer_seconds(so_far) >= 0;
}

typedef struct {
    ltlearn_problem *problem;
    atomic_bool running;
    bool solved_another;
} race;

static void *solve_another_then_interrupt(void *data) {
    race *r = data;
    while (!r->running) {
        sched_yield();
    }
    ltlearn_problem *other = ltlearn_new();
    const ltlearn_answer *answer = NULL;
    r->solved_another =
        ltlearn_read_text(other, "f", EVENTUALLY, strlen(EVENTUALLY)) == LTLEARN_OK &&
        ltlearn_next(other, &answer) == LTLEARN_OK && ltlearn_answer_size(answer) == 1;
    ltlearn_free(other);
    ltlearn_interrupt(r->problem);
    return NULL;
}

static void another_thread_can_solve_and_interrupt(void **state) {
    (void)state;
    race r = {.problem = hard_problem(OPTIONS("threads", "2"))};
    ltlearn_on_progress(r.problem, raise_flag, &r.running);
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, solve_another_then_interrupt, &r), 0);
    const ltlearn_answer *answer = NULL;
    ltlearn_result result = ltlearn_next(r.problem, &answer);
    r.running = true;
    pthread_join(thread, NULL);
    assert_int_equal(result, LTLEARN_OK);
    assert_string_equal(ltlearn_answer_message(answer), "interrupted");
    assert_true(r.solved_another);
    assert_done_and_free(r.problem);
}

typedef struct {
    ltlearn_problem *problem;
    ltlearn_result result;
} reentry;

static void ask_for_next(void *data, const char *note) {
    reentry *r = data;
    const ltlearn_answer *answer = NULL;
    assert_contains(note, "tautology");
    r->result = ltlearn_next(r->problem, &answer);
}

static void a_note_on_an_answer_cannot_take_the_next(void **state) {
    (void)state;
    static const char traces[] = "+ cycle{a}\n+ cycle{_}\n";
    reentry r = {ltlearn_new(), LTLEARN_OK};
    assert_int_equal(ltlearn_read_text(r.problem, "f", traces, strlen(traces)), LTLEARN_OK);
    ltlearn_on_note(r.problem, ask_for_next, &r);
    const ltlearn_answer *answer = NULL;
    assert_int_equal(ltlearn_next(r.problem, &answer), LTLEARN_OK);
    assert_int_equal(r.result, LTLEARN_MISUSE);
    assert_int_equal(ltlearn_next(r.problem, &answer), LTLEARN_OK);
    ltlearn_free(r.problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_example_of_the_header_runs),
        cmocka_unit_test(a_formula_can_be_walked),
        cmocka_unit_test(answers_come_best_first_until_none_is_left),
        cmocka_unit_test(the_stream_ends_at_an_expected_formula),
        cmocka_unit_test(a_bad_expected_formula_matters_only_when_needed),
        cmocka_unit_test(unsat_says_why),
        cmocka_unit_test(a_note_on_an_answer_cannot_take_the_next),
        cmocka_unit_test(a_named_node_outside_gets_a_note),
        cmocka_unit_test(a_failed_call_adds_nothing),
        cmocka_unit_test(the_search_engine_refuses_what_it_cannot_do),
        cmocka_unit_test(limits_end_the_stream_and_are_named),
        cmocka_unit_test(another_thread_can_solve_and_interrupt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
