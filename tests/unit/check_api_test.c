/* Checking a formula through the public interface, and the reasons that a timeline gives. */
#include "eval/reason.h"
#include "eval/reference.h"
#include "support/check.h"
#include "support/randomised.h"

static const ltlearn_formula *parsed(ltlearn_problem *problem, const char *written) {
    const ltlearn_formula *dag = NULL;
    assert_int_equal(ltlearn_parse(problem, "f", written, &dag), LTLEARN_OK);
    return dag;
}

/* Trace n is positive and finite, and spells the lowest `steps` bits of n in the proposition a. */
static ltlearn_problem *counting(size_t traces, size_t steps) {
    ltlearn_problem *problem = ltlearn_new();
    assert_int_equal(ltlearn_add_proposition(problem, "a"), LTLEARN_OK);
    for (size_t n = 0; n < traces; n++) {
        bool values[8];
        for (size_t step = 0; step < steps; step++) {
            values[step] = n >> step & 1;
        }
        assert_int_equal(ltlearn_add_trace(problem, true, values, steps, LTLEARN_FINITE),
                         LTLEARN_OK);
    }
    return problem;
}

static void misclassified_traces_come_in_order_with_repeats(void **state) {
    (void)state;
    for (size_t steps = 2; steps <= 8; steps += 6) { /* too few to slice, and enough */
        ltlearn_problem *problem = counting(1000, steps);
        const size_t *wrong = NULL;
        size_t count = 0;
        assert_int_equal(
            ltlearn_check_traces(problem, parsed(problem, "(a <-> true) -> X a"), &wrong, &count),
            LTLEARN_OK);
        assert_int_equal(count, 250);
        for (size_t i = 0; i < count; i++) {
            assert_int_equal(wrong[i], 4 * i + 1);
        }
        ltlearn_free(problem);
    }
}

static void a_learnt_formula_passes_and_misuse_is_refused(void **state) {
    (void)state;
    ltlearn_problem *problem = counting(4, 2);
    ltlearn_problem *other = counting(1, 1);
    const char *said = NULL;
    const ltlearn_answer *answer = NULL;
    assert_int_equal(ltlearn_add_constraints(problem, "c", "fact { root in Or }"), LTLEARN_OK);
    assert_int_equal(ltlearn_check_constraints(problem, parsed(problem, "a"), &said), LTLEARN_OK);
    assert_string_equal(said, "this fact fails: c:1: root in Or");
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_OK);
    const ltlearn_formula *learnt = ltlearn_answer_formula(answer);
    assert_int_equal(ltlearn_check_constraints(problem, learnt, &said), LTLEARN_OK);
    assert_null(said);
    assert_int_equal(ltlearn_explain(problem, learnt, 3, 0, &said), LTLEARN_OK);
    assert_contains(said, "trace 4: positive trace, rightly accepted");
    assert_int_equal(ltlearn_explain(problem, learnt, 4, 80, &said), LTLEARN_MISUSE);
    assert_int_equal(ltlearn_explain(other, learnt, 0, 80, &said), LTLEARN_MISUSE);
    assert_int_equal(ltlearn_check_constraints(problem, NULL, &said), LTLEARN_MISUSE);
    assert_int_equal(ltlearn_check_traces(problem, learnt, NULL, NULL), LTLEARN_MISUSE);
    assert_null(ltlearn_formula_text(parsed(other, "X a"), "tla"));
    assert_contains(ltlearn_message(other), "TLA+ has no X");
    ltlearn_free(problem);
    ltlearn_free(other);
}

static void assert_claim_holds(const trace *t, const formula *f, const bool *values, claim reason) {
    const bool *row = values + (size_t)reason.node * t->length;
    assert_true(reason.step < t->length);
    if (reason.kind == CLAIM_NO_NEXT) {
        assert_true(op_is_shift(f->nodes[reason.node].op) && t->loop == NO_LOOP &&
                    reason.step == t->length - 1);
    }
    uint32_t first = t->loop < reason.step ? t->loop : reason.step;
    for (uint32_t step = first; reason.kind == CLAIM_ONWARDS && step < t->length; step++) {
        assert_true(row[step] == row[reason.step]);
    }
}

static void the_reasons_given_are_true(void **state) {
    rng dice = {5};
    for (unsigned round = 0; round < test_rounds(2000); round++) {
        arena *memory = arena_child(*state);
        formula f = random_formula(memory, &dice, 2, LEARNABLE_OPS, 1 + round % 7);
        const sample *s =
            random_sample(memory, &dice, (sample_shape){2, 1, 1, 6, BOTH_KINDS}, NULL);
        const trace *t = &s->traces.items[0];
        bool *values = ARENA_ARRAY(memory, bool, (size_t)f.count * t->length);
        reference_values(s, t, &f, values);
        reason_path why = reason_find(memory, t, &f, values);
        for (size_t i = 0; i < why.claims.count; i++) {
            assert_claim_holds(t, &f, values, why.claims.items[i]);
        }
        arena_free(memory);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(misclassified_traces_come_in_order_with_repeats),
        cmocka_unit_test(a_learnt_formula_passes_and_misuse_is_refused),
        ARENA_TEST(the_reasons_given_are_true),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
